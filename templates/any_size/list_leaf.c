(void)plan;
(void)first;
//$if can_be_check
if (leaf->routine == ROUTINE_PARITY_CHECK) {
    list_decide_parity_check(s, first);
} else {
    $dispatch
    list_track(s, plan, leaf);
}
//$else
$dispatch
//$if is_uci
list_track(s, plan, leaf);
//$end
//$end
//$if rejects
if (list_is_hopeless(s, 0, limit_after(plan, leaf)))
    return NULL;
//$end
