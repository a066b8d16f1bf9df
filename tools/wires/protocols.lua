-- The framing of each wire, and what lies within its messages.

for name, wire in pairs(WIRES) do declare(name, wire) end
local DMI, JRU, S027, BTM, TIU = WIRES.evc_dmi, WIRES.evc_jru, WIRES.evc_subset027, WIRES.evc_btm, WIRES.evc_tiu
local RADIO, ETCS = WIRES.euroradio, WIRES.etcs
local MORE, NOISE = 0, -1
local MOST_TOLD = 8

local function crc16(bytes)
  local crc = 0xFFFF
  for at = 1, #bytes do
    crc = bit.bxor(crc, bytes:byte(at) * 256)
    for _ = 1, 8 do crc = bit.bxor(crc * 2, crc >= 0x8000 and 0x11021 or 0) end
  end
  return crc
end

local function crc32(bytes)
  local crc = bit.bnot(0)
  for at = 1, #bytes do
    crc = bit.bxor(crc, bytes:byte(at))
    for _ = 1, 8 do crc = bit.bxor(bit.rshift(crc, 1), crc % 2 == 1 and bit.bnot(0x12477CDF) or 0) end
  end
  return bit.bnot(crc) % 2 ^ 32
end

local function range_of(bytes, title) return ByteArray.new(hex(bytes)):tvb(title):range() end

-- The titles of the frame that is being dissected, for the column Info.
local told = {}

local function tell(title)
  if #told < MOST_TOLD and told[#told] ~= title then told[#told + 1] = title end
end

local function present(wire, tree, range, result, embed)
  local node = tree:add(wire.proto, range)
  for _, title in ipairs(result.titles) do tell(title) end
  show(wire, node, range, result.items, embed)
  if result.fault then node:add_proto_expert_info(wire.fault, result.fault) end
  return node
end

-- The ETCS language

ETCS.proto.prefs.version = Pref.string("System version of radio messages", "", "Such as 1.1. Empty: the newest that fits")

local function read_radio(bytes)
  local side, first = bytes:byte(1) >= 128 and "train " or "track ", nil
  for _, version in ipairs({ ETCS.proto.prefs.version, table.unpack(VERSIONS) }) do
    local result = ETCS.layouts[side .. version] and read(ETCS.layouts[side .. version], bytes)
    if result and not result.fault then return result end
    first = first or result
  end
  return first
end

local function radio_message(tree, bytes) present(ETCS, tree, range_of(bytes, "Radio message"), read_radio(bytes)) end

local function telegram(tree, bytes)
  if #bytes < 2 then return end
  local kind, x, y = bits_at(bytes, 8, 1) == 1 and "loop" or "balise", bits_at(bytes, 1, 3), bits_at(bytes, 4, 4)
  local layout = ETCS.layouts[kind .. " " .. VERSIONS[1]]
  for lower = 0, y do layout = ETCS.layouts[("%s %d.%d"):format(kind, x, lower)] or layout end
  local result = read(layout, bytes)
  if result.record.NID_BG then tell(("Group %d-%d"):format(result.record.NID_C, result.record.NID_BG)) end
  present(ETCS, tree, range_of(bytes, "Telegram"), result)
end

function ETCS.size(bytes)
  if #bytes < 3 then return MORE end
  local size = bits_at(bytes, 8, 10)
  return size >= 10 and size or NOISE
end

function ETCS.read(bytes) return read_radio(bytes) end

-- The DMI

local function dmi_layout(bytes) return DMI.layouts[({ [1] = "to", [3] = "from" })[bytes:byte(1)]] end

function DMI.size(bytes)
  if not dmi_layout(bytes) then return NOISE end
  if #bytes < 3 then return MORE end
  return bits_at(bytes, 8, 16) >= 3 and bits_at(bytes, 8, 16) or NOISE
end

function DMI.read(bytes) return read(dmi_layout(bytes), bytes) end

-- The recorder

local function record_content(wire, number, node, bytes, range)
  if number == 6 or number == 7 then
    telegram(node, bytes)
  elseif number == 5 or (number >= 8 and number <= 10) then
    radio_message(node, bytes)
  elseif number == 255 and bytes:sub(1, 4) == "EVC " then
    local words = shown(bytes:sub(5):match("^[^\0]*"))
    node:add(wire.note, range, words)
    tell(words)
  end
end

function S027.size(bytes)
  if not S027.layouts.message[1].cases[bytes:byte(1)] then return NOISE end
  if #bytes < 3 then return MORE end
  return bits_at(bytes, 8, 11) >= 39 and bits_at(bytes, 8, 11) or NOISE
end

function S027.read(bytes) return read(S027.layouts.message, bytes) end

function S027.embed(node, bytes, record, range) record_content(S027, record.NID_MESSAGE, node, bytes, range) end

function JRU.size(bytes)
  if not JRU.layouts.message[1].cases[bytes:byte(1)] then return NOISE end
  if bytes:byte(1) ~= 0 then
    local result = read(JRU.layouts.message, bytes)
    return result.fault and MORE or result.size
  end
  if #bytes < 3 then return MORE end
  local size = bits_at(bytes, 8, 16)
  return size >= 40 and size <= 16384 and size or NOISE
end

function JRU.read(bytes)
  local result = read(JRU.layouts.message, bytes)
  result.weak = bytes:byte(1) ~= 0
  if not result.weak then result.titles = { result.record.JRU_N_PACKET ~= 1 and result.titles[2] or nil } end
  return result
end

function JRU.embed(node, bytes, record, range)
  if record.NID_PACKET ~= 255 or bytes:sub(1, 4) ~= "EVC\1" then
    return record_content(JRU, record.NID_PACKET, node, bytes, range)
  end
  show(JRU, node, range, read(JRU.layouts.supplement, bytes).items, function(editions, messages, _, part)
    local result = S027.read(messages)
    -- A packet before this one has shown the record's content already.
    if record.JRU_N_PACKET > 1 then result.titles = {} end
    present(S027, editions, part:range(0, result.size), result, record.JRU_N_PACKET == 1 and S027.embed)
  end)
end

-- The balise reader: SLIP frames

local function unescaped(bytes) return (bytes:gsub("\192", ""):gsub("\219\220", "\192"):gsub("\219\221", "\219")) end

function BTM.size(bytes)
  local _, stop = bytes:find("^\192*[^\192]+\192")
  return stop or #bytes > 1030 and NOISE or MORE
end

function BTM.read(bytes)
  local frame = unescaped(bytes)
  local result = read(BTM.layouts.body, frame:sub(1, -5))
  if #frame < 5 or crc32(frame:sub(1, -5)) ~= bits_at(frame, 8 * #frame - 32, 32) then result.fault = "the CRC is wrong" end
  if result.items[1] then result.titles = { (meaning(result.items[1]):lower():gsub("_", " ")) } end
  return result
end

function BTM.present(tree, range, result)
  local frame = unescaped(range:raw())
  if #frame ~= range:len() - 2 then range = range_of(frame, "Frame") else range = range:range(1, #frame) end
  local node = present(BTM, tree, range, result, function(data, bytes, record)
    if record.KIND == 2 or record.KIND == 5 then telegram(data, bytes) end
  end)
  if #frame > 4 then show(BTM, node, range:range(#frame - 4), read(BTM.layouts.trailer, frame:sub(-4)).items) end
end

-- Euroradio

function RADIO.size(bytes)
  if #bytes < 10 then return MORE end
  local size = bits_at(bytes, 0, 16) + 2
  return size >= 10 and crc16(bytes:sub(1, 8)) == bits_at(bytes, 64, 16) and size or NOISE
end

function RADIO.read(bytes)
  local result = read(RADIO.layouts.packet, bytes)
  for _, item in ipairs(result.items) do
    if item.name == "PACKET_TYPE" or item.name == "MTI" then result.titles = { meaning(item) } end
  end
  return result
end

function RADIO.embed(node, bytes, _, range)
  if #bytes <= 8 then return end
  radio_message(node, bytes:sub(1, -9))
  show(RADIO, node, range:range(#bytes - 8), read(RADIO.layouts.mac, bytes:sub(-8)).items)
end

-- The vehicle: CAN frames, as such or as the lines of an SLCAN adapter

for name, identifier in pairs(CAN_IDENTIFIERS) do
  TIU.proto.prefs[name] = Pref.uint("Identifier of " .. name, identifier, "As tiu.ids." .. name .. ", in decimal")
end

local function frame_name(identifier)
  for name in pairs(CAN_IDENTIFIERS) do
    if TIU.proto.prefs[name] == identifier then return name end
  end
end

local function is_protected(identifier, bytes)
  local covered = ByteArray.new(("%08x"):format(identifier)):raw() .. bytes:sub(1, -3)
  return #bytes > 3 and crc16(covered) == bits_at(bytes, 8 * #bytes - 16, 16)
end

-- ISO-TP is put together on the first pass, and the messages are kept for the later ones.
local unfinished, finished = {}, {}

function TIU.proto.init() unfinished, finished = {}, {} end

local function transported(pinfo, identifier, bytes)
  local kind, low = bits_at(bytes, 0, 4), bits_at(bytes, 4, 4)
  if kind == 0 then return bytes:sub(2, 1 + low) end
  local stream, frame = identifier .. " " .. pinfo.src_port, pinfo.number .. " " .. identifier .. " " .. bytes
  local partial = unfinished[stream]
  if not pinfo.visited and kind == 1 and #bytes > 2 then
    unfinished[stream] = { size = bits_at(bytes, 4, 12), bytes = bytes:sub(3), number = 1 }
  elseif not pinfo.visited and kind == 2 and partial and low == partial.number % 16 then
    partial.bytes, partial.number = partial.bytes .. bytes:sub(2), partial.number + 1
    if #partial.bytes >= partial.size then finished[frame], unfinished[stream] = partial.bytes:sub(1, partial.size), nil end
  end
  return finished[frame]
end

local function can_frame(pinfo, tree, range, identifier, bytes)
  local name = frame_name(identifier)
  local label = ("0x%X %s"):format(identifier, name or "of another node")
  if name and #bytes > 0 and name:match("^packets") then
    local kind = ({ "first frame", "consecutive frame", "flow control" })[bits_at(bytes, 0, 4)]
    label, bytes = kind and label .. ", ISO-TP " .. kind or label, transported(pinfo, identifier, bytes) or ""
  end
  if not name or #bytes <= 3 then
    tell(name or label)
    return tree:add(TIU.proto, range):append_text(", " .. label)
  end
  local result, whole = read(TIU.layouts[name], bytes:sub(1, -4)), range_of(bytes, name)
  if not is_protected(identifier, bytes) then result.fault = "the CRC is wrong" end
  if #result.titles == 0 then tell(name) end
  local node = present(TIU, tree, whole, result):append_text(", " .. label)
  show(TIU, node, whole:range(#bytes - 3), read(TIU.layouts.trailer, bytes:sub(-3)).items)
end

function TIU.size(bytes) return bytes:find("[\r\7]") or #bytes > 64 and NOISE or MORE end

function TIU.read(bytes)
  local identifier, size, data = bytes:match("^t(%x%x%x)(%d)(%x*)\r$")
  if not identifier then identifier, size, data = bytes:match("^T(%x%x%x%x%x%x%x%x)(%d)(%x*)\r$") end
  if identifier and #data == 2 * tonumber(size) then
    return { identifier = tonumber(identifier, 16), data = #data > 0 and ByteArray.new(data):raw() or "" }
  end
  return { weak = true, fault = not bytes:match("^[COSLVNzZ]?%x*[\r\7]$") and "this is no line of SLCAN" }
end

function TIU.present(tree, range, result, pinfo)
  if result.identifier then return can_frame(pinfo, tree, range, result.identifier, result.data) end
  local node = tree:add(TIU.proto, range):append_text(", adapter line " .. shown(range:raw():sub(1, -2)))
  if result.fault then node:add_proto_expert_info(TIU.fault, result.fault) end
  tell("adapter")
end

-- Streams. A wire says how long its next message is, and reads one.

local LOOK_AHEAD = 1100
local NO_PORTS = 0

local function conclude(wire, pinfo)
  pinfo.cols.protocol = wire.proto.name
  if #told > 0 then pinfo.cols.info = table.concat(told, "; ") end
  told = {}
end

local function dissect_stream(wire, tvb, pinfo, tree)
  local bytes, at, noise = tvb:raw(), 0, nil
  local function end_noise()
    if noise then tree:add(wire.proto, tvb(noise, at - noise)):add_proto_expert_info(wire.fault, "these bytes are no message") end
    noise = nil
  end
  while at < #bytes do
    local size = wire.size(bytes:sub(at + 1, at + LOOK_AHEAD))
    local whole = size > 0 and at + size <= #bytes
    local result = whole and wire.read(bytes:sub(at + 1, at + size))
    -- Within noise, only a message that is whole and sound counts as one.
    if size == NOISE or (noise and (not result or result.fault or result.weak)) then
      noise, at = noise or at, at + 1
    elseif not whole then
      pinfo.desegment_offset, pinfo.desegment_len = at, DESEGMENT_ONE_MORE_SEGMENT
      break
    else
      end_noise()
      if wire.present then wire.present(tree, tvb(at, size), result, pinfo) else present(wire, tree, tvb(at, size), result, wire.embed) end
      at = at + size
    end
  end
  end_noise()
  conclude(wire, pinfo)
  return #bytes
end

-- Whether a segment is this wire's: "surely" if it has a sound message that noise is unlikely to be.
local function recognise(wire, bytes)
  local at = 0
  while at < #bytes do
    local size = wire.size(bytes:sub(at + 1, at + LOOK_AHEAD))
    local result = size > 0 and at + size <= #bytes and wire.read(bytes:sub(at + 1, at + size))
    if not result or result.fault then return nil end
    if not result.weak and size > 3 then return "surely" end
    at = at + size
  end
  return at > 1 and "perhaps"
end

local function dissect_can(tvb, pinfo, tree)
  can_frame(pinfo, tree, tvb(), pinfo.match_uint, tvb:raw())
  conclude(TIU, pinfo)
  return tvb:len()
end

for _, wire in ipairs({ ETCS, S027, DMI, JRU, TIU, BTM, RADIO }) do
  function wire.proto.dissector(tvb, pinfo, tree)
    if wire == TIU and pinfo.port_type == NO_PORTS then return dissect_can(tvb, pinfo, tree) end
    -- Both formats of the recorder, and both framings of the radio, come to the same port.
    local other = wire == JRU and S027 or wire == RADIO and ETCS
    if other and recognise(other, tvb:raw()) == "surely" and recognise(wire, tvb:raw()) ~= "surely" then
      pinfo.conversation = other.proto
      return dissect_stream(other, tvb, pinfo, tree)
    end
    return dissect_stream(wire, tvb, pinfo, tree)
  end
  wire.proto:register_heuristic("tcp", function(tvb, pinfo, tree)
    local verdict = recognise(wire, tvb:raw())
    if verdict == "surely" then pinfo.conversation = wire.proto end
    return verdict and dissect_stream(wire, tvb, pinfo, tree) > 0 or false
  end)
  local ports = DissectorTable.get("tcp.port")
  if wire.port > 0 then ports:add(wire.port, wire.proto) else ports:add_for_decode_as(wire.proto) end
end

local claimed = {}

local function can_table(identifier) return DissectorTable.get(identifier > 0x7FF and "can.extended_id" or "can.id") end

local function claim_identifiers()
  for _, identifier in ipairs(claimed) do can_table(identifier):remove(identifier, TIU.proto) end
  claimed = {}
  for name in pairs(CAN_IDENTIFIERS) do claimed[#claimed + 1] = TIU.proto.prefs[name] end
  for _, identifier in ipairs(claimed) do can_table(identifier):add(identifier, TIU.proto) end
end

TIU.proto.prefs_changed = claim_identifiers
claim_identifiers()
