local items = {}

local function sort(low, high)
  if low >= high then return end
  local items = items
  local pivot, i, j = items[low], low, high
  while i <= j do
    while items[i] < pivot do i = i + 1 end
    while items[j] > pivot do j = j - 1 end
    if i <= j then
      items[i], items[j] = items[j], items[i]
      i = i + 1
      j = j - 1
    end
  end
  sort(low, j)
  sort(i, high)
end

local seed = 1
for k = 1, 500000 do
  seed = seed * 48271 % 2147483647
  items[k] = seed
end
sort(1, 500000)

local checksum = 0
for k = 1, 500000 do
  checksum = (checksum * 31 + items[k]) % 1000000007
end
print(checksum)
