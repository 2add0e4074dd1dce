local keys, counts = {}, {}
local capacity, used, seed = 65521, 0, io.read("n")
local function random(limit)
  seed = seed * 48271 % 2147483647
  return seed % limit
end
local function clear()
  for i = 0, capacity - 1 do keys[i] = 0; counts[i] = 0 end
  used = 0
end
local function find(key)
  local slot = key * 2654435761 % 4294967296 % capacity
  while keys[slot] ~= 0 and keys[slot] ~= key do slot = (slot + 1) % capacity end
  return slot
end
local function add(key)
  local slot = find(key)
  if keys[slot] == 0 then keys[slot] = key; used = used + 1 end
  counts[slot] = counts[slot] + 1
end
local rounds, items, distinct, hits = 20, 55000, 0, 0
for _ = 1, rounds do
  clear()
  for _ = 1, items do add(random(200000) + 1) end
  for _ = 1, items do hits = hits + counts[find(random(200000) + 1)] end
  distinct = distinct + used
end
print(distinct)
print(hits)
