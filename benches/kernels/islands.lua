local parent = {}

local function root(island)
  local parent = parent
  while parent[island] ~= island do
    parent[island] = parent[parent[island]]
    island = parent[island]
  end
  return island
end

local seed, groups = io.read('n'), 0
for _ = 1, 40 do
  for i = 1, 50000 do parent[i] = i end
  groups = groups + 50000
  for _ = 1, 50000 do
    seed = seed * 48271 % 2147483647
    local a = root(seed % 50000 + 1)
    seed = seed * 48271 % 2147483647
    local b = root(seed % 50000 + 1)
    if a ~= b then
      parent[a] = b
      groups = groups - 1
    end
  end
end
print(groups)
