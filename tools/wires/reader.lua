-- Reads bytes by a layout into a tree of items, and shows such a tree. It follows evc.language.bits.
-- Only arithmetic is used on the bits, so that it runs on Lua 5.2 to 5.4.

local WIDEST_NUMBER = 52
local SCALES_M = { [0] = 0.1, 1, 10 }

local function fail(cause, ...) error({ cause = cause:format(...) }) end

local function within(ranges, value)
  for _, range in ipairs(ranges) do
    if value and value >= range[1] and value <= range[2] then return true end
  end
  return false
end

local function bits_at(bytes, position, width)
  local value, left = 0, width
  while left > 0 do
    local offset = position % 8
    local taken = math.min(8 - offset, left)
    local part = math.floor(bytes:byte(math.floor(position / 8) + 1) / 2 ^ (8 - offset - taken)) % 2 ^ taken
    value, position, left = value * 2 ^ taken + part, position + taken, left - taken
  end
  return math.floor(value)
end

-- With the odd bits in the first byte if it is a number, and else in the last.
local function bytes_at(bytes, position, width, as_number)
  local found, stop = {}, position + width
  while position < stop do
    local taken = math.min(stop - position, as_number and #found == 0 and (width - 1) % 8 + 1 or 8)
    found[#found + 1] = string.char(math.floor(bits_at(bytes, position, taken) * 2 ^ (as_number and 0 or 8 - taken)))
    position = position + taken
  end
  return table.concat(found)
end

local function hex(bytes) return (bytes:gsub(".", function(c) return ("%02x"):format(c:byte()) end)) end

-- Others' text, from ISO 8859-1 to UTF-8, with its control characters spelt out.
local function shown(bytes)
  return (bytes:gsub("[^ -~]", function(c)
    local code = c:byte()
    if code < 160 then return ("\\x%02x"):format(code) end
    return string.char(192 + math.floor(code / 64), 128 + code % 64)
  end))
end

local function flags_of(var, bytes)
  local names = {}
  for number, name in ipairs(var.flags) do
    if bits_at(bytes, 8 * #bytes - number, 1) == 1 then names[#names + 1] = name end
  end
  return #names > 0 and table.concat(names, ", ") or "none"
end

local function meaning(item)
  local var, code, value = item.var, item.code, item.value
  if var.labels and var.labels[code] then return var.labels[code] end
  if var.spare and within(var.spare, code) then return "spare" end
  if var.style == "flags" then return flags_of(var, item.bytes) end
  if var.style == "text" then return shown((item.bytes:gsub("\0+$", ""))) end
  if var.style == "digits" then return (hex(item.bytes):gsub("f", "")) end
  if not code then return nil end
  if var.style == "group" then return ("country %d, group %d"):format(math.floor(code / 16384), code % 16384) end
  if var.style == "scaled" then return SCALES_M[item.scale] and ("%.7g m"):format(value * SCALES_M[item.scale]) end
  if var.unit or var.step then return (("%.12g %s"):format(value * (var.step or 1), var.unit or ""):gsub(" $", "")) end
end

-- A reader has `bytes`, `position`, `limit` and the `items` that it adds to. A record has the values read so
-- far, and falls back on those of the record around it.
local STEPS = {}

local function take(reader, width, name)
  local start = reader.position
  if start + width > reader.limit then fail("%s is cut short", name) end
  reader.position = start + width
  return start
end

local function add(reader, item)
  reader.items[#reader.items + 1] = item
  return item
end

local function variable(reader, var, record)
  local start = take(reader, var.bits, var.name)
  local item = add(reader, { name = var.name, var = var, start = start, stop = reader.position, scale = record[var.scale or ""] })
  if var.bits <= WIDEST_NUMBER then
    item.code = bits_at(reader.bytes, start, var.bits)
    item.value = var.signed and item.code >= 2 ^ (var.bits - 1) and math.floor(item.code - 2 ^ var.bits) or item.code
    record[var.key or var.name] = item.value
  end
  item.bytes = bytes_at(reader.bytes, start, var.bits, true)
  return item.value
end

local function run(reader, body, record)
  for _, step in ipairs(body) do
    if step.op then STEPS[step.op](reader, step, record) else variable(reader, step, record) end
  end
  return record
end

local function inner(record) return setmetatable({}, { __index = record }) end

local function titled(reader, title, body, record)
  local outer, item = reader.items, add(reader, { title = title, start = reader.position, items = {} })
  reader.items = item.items
  run(reader, body, record)
  reader.items, item.stop = outer, reader.position
  return item
end

function STEPS.when(reader, step, record)
  if within(step.values, record[step.key]) then run(reader, step.body, record) end
end

function STEPS.group(reader, step, record) run(reader, step.body, inner(record)) end

function STEPS.loop(reader, step, record)
  local function once(number) titled(reader, ("%s [%d]"):format(step.key, number), step.body, inner(record)) end
  if step.first then once(1) end
  local count = type(step.count) == "string" and record[step.count] or variable(reader, step.count, record)
  for number = 1, count do once(number + (step.first and 1 or 0)) end
end

function STEPS.many(reader, step, record)
  while step.last or reader.limit - reader.position >= 8 do
    local own = run(reader, step.body, inner(record))
    if step.last and own[step.last[1]] == step.last[2] then return end
  end
end

function STEPS.sized(reader, step, record)
  local start, limit = reader.start, reader.limit
  reader.start = reader.position
  run(reader, step.body, record)
  if reader.position ~= reader.limit then fail("the length is %d bits more than the content", reader.limit - reader.position) end
  reader.start, reader.limit = start, limit
end

function STEPS.length(reader, step, record)
  local stop = reader.start + variable(reader, step.var, record) * step.per
  if stop > reader.limit or stop < reader.position then fail("%s does not fit the data", step.var.name) end
  reader.limit = stop
end

function STEPS.one_of(reader, step, record)
  local number = bits_at(reader.bytes, take(reader, step.peek, "a " .. step.noun), step.peek)
  local case = step.cases[number] or step.other or fail("%s %d is unknown", step.noun, number)
  reader.position = reader.position - step.peek
  local title = ("%s %d: %s"):format(step.noun:gsub("^.", string.upper), number, case.title)
  reader.titles[#reader.titles + 1] = case.title
  titled(reader, title, case.body, record)
end

function STEPS.text(reader, step, record)
  local width = 8 * variable(reader, step.count, record)
  local start = take(reader, width, step.field)
  add(reader, { name = step.field, start = start, stop = reader.position, text = bytes_at(reader.bytes, start, width) })
end

function STEPS.data(reader, step, record)
  local width = math.floor((reader.limit - reader.position) / step.unit) * step.unit
  local start = take(reader, width, step.field)
  if width > 0 then
    add(reader, { name = step.field, start = start, stop = reader.position, data = bytes_at(reader.bytes, start, width), record = record })
  end
end

function STEPS.pad(reader) take(reader, -reader.position % 8, "the padding") end

function STEPS.skip(reader, step) take(reader, step.width, "a reserved field") end

-- Gives the `items` and `titles` read, the `record`, the `size` in bytes, and the `fault` that ended it if any.
local function read(layout, bytes)
  local items, record = {}, {}
  local reader = { bytes = bytes, position = 0, start = 0, limit = 8 * #bytes, items = items, titles = {} }
  local sound, fault = pcall(run, reader, layout, record)
  if not sound and type(fault) ~= "table" then error(fault) end
  return { items = items, titles = reader.titles, record = record, size = math.ceil(reader.position / 8), fault = not sound and fault.cause }
end

-- Variables of one name share a field, which must hold the widest of them.
local function survey(body, found)
  for _, step in ipairs(body) do
    local var = not step.op and step or step.var or type(step.count) == "table" and step.count
    if var then
      local known = found[var.name] or { bits = 0 }
      found[var.name] = { bits = math.max(var.bits, known.bits), signed = var.signed or known.signed }
    end
    if step.field then found[step.field] = { kind = step.op == "text" and "string" or "bytes", bits = 0 } end
    if step.body then survey(step.body, found) end
    for _, case in pairs(step.cases or {}) do survey(case.body, found) end
    if step.other then survey(step.other.body, found) end
  end
end

local function declare(name, wire)
  local found, fields = {}, {}
  for _, layout in pairs(wire.layouts) do survey(layout, found) end
  wire.proto, wire.fields, wire.kinds = Proto(name, wire.title), {}, {}
  for field, seen in pairs(found) do
    local kind = seen.kind or seen.bits > WIDEST_NUMBER and "bytes"
      or (seen.signed and "int" or "uint") .. (seen.bits > (seen.signed and 31 or 32) and "64" or "32")
    wire.kinds[field], wire.fields[field] = kind, ProtoField[kind](name .. "." .. field:lower(), field)
    fields[#fields + 1] = wire.fields[field]
  end
  wire.note = ProtoField.string(name .. ".note", "Note")
  fields[#fields + 1] = wire.note
  wire.fault = ProtoExpert.new(name .. ".fault", "Cannot be decoded", expert.group.MALFORMED, expert.severity.ERROR)
  wire.proto.fields, wire.proto.experts = fields, { wire.fault }
end

local function add_field(wire, tree, range, item)
  local field, kind = wire.fields[item.name], wire.kinds[item.name]
  if item.text then return tree:add(field, range, shown(item.text)) end
  if kind == "bytes" then
    -- Wireshark takes as many bytes of the value as the range is long.
    local bytes = item.data or item.bytes
    return tree:add(field, range:range(0, #bytes), bytes)
  end
  return tree:add(field, range, kind == "int64" and Int64(item.value) or kind == "uint64" and UInt64(item.value) or item.value)
end

-- `embed` is called for each field of bytes, with its node in the tree.
local function show(wire, tree, range, items, embed)
  for _, item in ipairs(items) do
    local first = math.min(math.floor(item.start / 8), range:len() - 1)
    local part = range:range(first, (item.stop and math.ceil(item.stop / 8) or range:len()) - first)
    if item.title then
      show(wire, tree:add(part, item.title), range, item.items, embed)
    else
      local node, text = add_field(wire, tree, part, item), item.var and meaning(item)
      if text then node:append_text(" = " .. text) end
      if item.data and embed then embed(node, item.data, item.record, part) end
    end
  end
end
