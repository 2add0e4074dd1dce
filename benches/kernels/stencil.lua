local heat, next = {}, {}

local function spread(size)
  for i = 2, size - 1 do
    local above, here, below, out = heat[i - 1], heat[i], heat[i + 1], next[i]
    for j = 2, size - 1 do
      out[j] = 0.25 * (above[j] + below[j] + here[j - 1] + here[j + 1])
    end
  end
  for i = 2, size - 1 do
    local here, out = heat[i], next[i]
    for j = 2, size - 1 do here[j] = out[j] end
  end
end

local seed = io.read('n')
local size = 193 + seed
for row = 1, size do
  heat[row], next[row] = {}, {}
  for column = 1, size do
    heat[row][column] = ((row - 1) * seed + (column - 1) * 13) % 100 + 0.0
    next[row][column] = 0.0
  end
end
for _ = 1, 400 do spread(size) end
print(math.floor(heat[101][101] * 1000000.0))
