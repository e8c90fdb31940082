-- The constants of runtime/polargen.h that Lua needs.

return {
    OK = 0, CRC_FAILED = 1, NO_SIGNAL = 2, -- polargen_status
    STAGE_NONE = 0, STAGE_THRESHOLD = 1, STAGE_SC = 2, STAGE_LIST = 3, STAGE_REJECTED = 4, -- polargen_stage
    MAX_RNTIS = 8, RNTI_TABLE_BYTES = 8192,
}
