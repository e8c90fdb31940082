-- What `decode` says of a capture that does not decode: first what the frames show, then the usual causes.

local console = require("polargen.cli.console")
local interface = require("polargen.model.interface")

local hints = {}

---One frame of noise in 256 passes under some RNTI, so one that is seen more rarely than this means nothing.
local RAREST_RNTI = 1 / 16

---With more of its LLRs than this at their largest magnitude, --early-reject may reject a good frame.
local MOST_CLIPPED = 1 / 10

---@class Hints
---@field code Code
---@field session Replay
---@field sightings table<integer, integer> how many frames passed under each RNTI
---@field likeliest integer? the RNTI with the most
---@field clipped_rejects integer
local Hints = {}
Hints.__index = Hints

---@param session Replay
---@return boolean
local function is_clipped(session)
    local most, count = 0, 0
    for index = 0, session.count - 1 do
        local magnitude = math.abs(session.llrs[index])
        count = magnitude > most and 1 or magnitude == most and count + 1 or count
        most = magnitude > most and magnitude or most
    end
    return count > MOST_CLIPPED * session.count
end

---Call it after each frame.
function Hints:note_frame()
    if self.session.decoder:stage() == interface.STAGE_REJECTED and is_clipped(self.session) then
        self.clipped_rejects = self.clipped_rejects + 1
    end
    local rnti, sightings = self.code.has_rnti and self.session.decoder:rnti() or -1, self.sightings
    if rnti >= 0 then
        sightings[rnti] = (sightings[rnti] or 0) + 1
        self.likeliest = sightings[rnti] > (sightings[self.likeliest] or 0) and rnti or self.likeliest
    end
end

---@param args table<string, any>
---@return string cause
---@return boolean? is_shown by the frames
function Hints:rnti_cause(args)
    local seen = self.sightings[self.likeliest] or 0
    if seen > 2 or seen >= RAREST_RNTI * self.session.frames then
        return ("the RNTI: the CRC of %d frame%s holds under 0x%04X, so give --rnti 0x%04X")
            :format(seen, seen == 1 and "" or "s", self.likeliest, self.likeliest), true
    elseif not self.code.has_rnti then
        return "the code: another frozen set, CRC or bit order, or an RNTI on the CRC (--nr dci)"
    end
    return args.rntis and "the RNTI: each --rnti is decimal unless it starts with 0x"
        or "the RNTI: it is 0 unless --rnti gives another"
end

---@param code Code
---@return string
local function size_cause(code)
    local options = not code.nr and "-N, -K (with the CRC bits)" or code.nr.channel ~= "bch" and "-A, -E"
    return ("the size: %sthe capture is cut from its first value into %d LLRs for %d payload bits")
        :format(options and "check " .. options .. "; " or "", code.llr_count, code.payload_bits)
end

---@return string
function Hints:scrambling_cause()
    local given, nr = self.session.receiver.scrambling, self.code.nr
    if self.session.passing_ssb then
        return ("scrambling: the first frame passes with --ssb-index %d"):format(self.session.passing_ssb)
    elseif given.c_init then
        return ("scrambling: check %s; if the LLRs have been descrambled, give --scrambling none")
            :format(given.cell and "--cell-id and --ssb-index" or "C_INIT")
    end
    return "scrambling: LLRs from a demodulator still have it; "
        .. (nr and nr.channel == "bch" and "give --cell-id" or "give 5G's with --scrambling C_INIT")
end

---@param args table<string, any>
---@return string
function Hints:usual_causes(args)
    local mend = args.flip_sign and "leave out --flip-sign" or "add --flip-sign"
    local sign_is_shown = self.session.passes_flipped
    local rnti, rnti_is_shown = self:rnti_cause(args)
    local causes = {
        ("no frame of %d passed its CRC. The usual causes:"):format(self.session.frames),
        size_cause(self.code),
        "the scale: --input-scale S says that the capture holds ln(P0/P1) times S, and auto takes any",
    }
    table.insert(causes, self.session.passing_ssb and 2 or 3, self:scrambling_cause())
    rnti_is_shown = rnti_is_shown and not sign_is_shown -- the wrong sign turns an RNTI's last bit
    table.insert(causes, rnti_is_shown and 2 or #causes + 1, rnti)
    table.insert(causes, sign_is_shown and 2 or #causes - (rnti_is_shown and 0 or 1),
        sign_is_shown and "the sign: the first frame passes with the other one, so " .. mend
            or "the sign: polargen takes positive as 0, GNU Radio and Sionna as 1; to turn it, " .. mend)
    return table.concat(causes, "\n  - ")
end

---Any other rounding rescues a few frames and spoils as many, which is no reason to warn.
function Hints:warn_of_scale()
    local session, misfits = self.session, self.session.misfits
    if misfits.rescued <= 2 * misfits.spoiled then
        return
    end
    local excess = math.exp(misfits.log_excess / misfits.rescued)
    local factor = math.max(excess, 1 / excess)
    local cost = (self.code.crc and "%d more of %d frames would pass" or "%d of %d frames would change")
        :format(misfits.rescued - misfits.spoiled, session.frames)
    console.warn(("the LLRs are about %.3g times too %s for %s: with --input-scale auto, %s")
        :format(factor, excess > 1 and "large" or "small", session.arithmetic.llr, cost))
end

---@param args table<string, any>
function Hints:explain(args)
    local code, session = self.code, self.session
    local nonzero = session.negative + session.positive
    if session.negative == 0 and nonzero > 0 and nonzero < session.frames * code.llr_count then
        console.warn("no LLR is negative; if the capture holds bits, add --format bits")
    elseif session.negative == 0 and session.saturated > 0 then -- the zero message passes most CRCs
        console.warn("no LLR is negative, and some saturate; were they written as unsigned numbers?")
    elseif session.negative == 0 and nonzero > 0 and args.input_scale == "auto" then
        console.warn("no LLR is negative; were they written as unsigned numbers?")
    end
    if not code.crc or session.passed < session.frames then
        for _, loss in ipairs({ { session.saturated, "saturate" }, { session.vanished, "round to 0" } }) do
            if 2 * loss[1] > nonzero then
                console.warn(("%d%% of the LLRs %s as %s; give the capture's scale with --input-scale")
                    :format(math.floor(100 * loss[1] / nonzero), loss[2], session.arithmetic.llr))
            end
        end
    end
    self:warn_of_scale()
    if self.clipped_rejects > 0 then
        console.warn(("--early-reject needs soft LLRs, but those of %d rejected frame%s are hard or clipped")
            :format(self.clipped_rejects, self.clipped_rejects == 1 and "" or "s"))
    end
    if session.frames > 0 and session.passed == 0 then
        console.say(self:usual_causes(args))
    end
end

---@param code Code
---@param session Replay
---@return Hints
function hints.new(code, session)
    return setmetatable({ code = code, session = session, sightings = {}, clipped_rejects = 0 }, Hints)
end

return hints
