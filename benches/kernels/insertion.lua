local items = {}
local seed = io.read("n")
local function random(limit)
  seed = seed * 48271 % 2147483647
  return seed % limit
end
local function sort(count)
  for i = 2, count do
    local key, j = items[i], i - 1
    while j >= 1 and items[j] > key do
      items[j + 1] = items[j]
      j = j - 1
    end
    items[j + 1] = key
  end
end
local n, check = seed * 1500, 0
for k = 1, n do items[k] = random(1000000) end
sort(n)
for k = 1, n do check = (check * 31 + items[k]) % 1000000007 end
print(items[1])
print(items[n])
print(check)
