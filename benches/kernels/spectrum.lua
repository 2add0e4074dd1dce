local u, v = {}, {}

local function entry(i, j)
  return 1.0 / ((i + j) * (i + j + 1) / 2 + i + 1)
end

local function multiply(size)
  local u, v = u, v
  for i = 0, size - 1 do
    local sum = 0.0
    for j = 0, size - 1 do sum = sum + entry(i, j) * u[j] end
    v[i] = sum
  end
  for i = 0, size - 1 do
    local sum = 0.0
    for j = 0, size - 1 do sum = sum + entry(j, i) * v[j] end
    u[i] = sum
  end
end

local seed, before = io.read('n'), 0.0
for k = 0, 499 do u[k] = 1.0 end
for _ = 1, 20 do
  before = u[0]
  multiply(493 + seed)
end
print(math.floor(u[0] / before * 1000000000.0))
