local function abs(v)
  if v < 0.0 then return -v end
  return v
end
local function fill(a, n, seed)
  for i = 1, n do
    for j = 1, n + 1 do
      seed = (seed * 75 + 74) % 65537
      a[i][j] = seed / 65537.0 - 0.5
    end
  end
  return seed
end
local function solve(a, x, n)
  local swaps = 0
  for k = 1, n do
    local pivot = k
    for i = k + 1, n do
      if abs(a[i][k]) > abs(a[pivot][k]) then pivot = i end
    end
    if pivot ~= k then
      for j = k, n + 1 do a[k][j], a[pivot][j] = a[pivot][j], a[k][j] end
      swaps = swaps + 1
    end
    for i = k + 1, n do
      local t = a[i][k] / a[k][k]
      for j = k, n + 1 do a[i][j] = a[i][j] - t * a[k][j] end
    end
  end
  for i = n, 1, -1 do
    local t = a[i][n + 1]
    for j = i + 1, n do t = t - a[i][j] * x[j] end
    x[i] = t / a[i][i]
  end
  return swaps
end
local seed = io.read("n")
local a, x, n, rounds, swaps, total = {}, {}, seed * 20, 30, 0, 0.0
for i = 1, n do a[i] = {}; x[i] = 0.0 end
for _ = 1, rounds do
  seed = fill(a, n, seed)
  swaps = swaps + solve(a, x, n)
  for i = 1, n do total = total + abs(x[i]) end
end
print(swaps)
print(math.floor(total * 100.0))
