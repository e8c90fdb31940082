/* Decodes the Rate-C source of $span for one path, and returns the path's metric. */
static $wide @($wide work[], $wide node[], polargen_source source)
{
    $wide metric;
    (void)node;
    (void)source;
    $calls
    return metric;
}
