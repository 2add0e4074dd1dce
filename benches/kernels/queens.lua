local column, rising, falling = {}, {}, {}

local function place(row, size)
  if row == size then return 1 end
  local ways = 0
  for c = 1, size do
    if column[c] and rising[row + c] and falling[row - c + size + 1] then
      column[c], rising[row + c], falling[row - c + size + 1] = false, false, false
      ways = ways + place(row + 1, size)
      column[c], rising[row + c], falling[row - c + size + 1] = true, true, true
    end
  end
  return ways
end

local seed = io.read('n')
for k = 1, 32 do column[k], rising[k], falling[k] = true, true, true end
print(place(0, seed + 4) + place(0, seed + 4))
