$result $name$parameters
{
//$if returns
    $result result;
//$end
//$if is_init
    d->variant = fastest_variant();
//$end
//$if follows_plan
    if (plan->variant != d->variant && plan->variant != 0) /* it was made on another processor */
        return POLARGEN_BAD_SIZE;
//$end
//$if has_decoder
    switch (d->variant) {
//$else
    switch (fastest_variant()) {
//$end
$cases
    }
//$if makes_plan
    plan->variant = result == POLARGEN_OK ? fastest_variant() : 0;
//$end
//$if returns
    return result;
//$end
}
