local function sort(items, size)
  for i = 1, size - 1 do
    for j = 1, size - i do
      if items[j] > items[j + 1] then items[j], items[j + 1] = items[j + 1], items[j] end
    end
  end
end

local items, seed = {}, io.read('n')
local size = 4993 + seed
for i = 1, size do
  seed = (seed * 75 + 74) % 65537
  items[i] = seed
end
sort(items, size)
print(items[1] + items[1001] + items[5000])
