local left, right, rows_of = {}, {}, {}
for i = 0, 600 do rows_of[i] = {} end

local function distance(rows, columns)
  local right = right
  for i = 0, rows do rows_of[i][0] = i end
  for j = 0, columns do rows_of[0][j] = j end
  for i = 1, rows do
    local above, here, letter = rows_of[i - 1], rows_of[i], left[i]
    for j = 1, columns do
      local best = above[j - 1]
      if letter ~= right[j] then best = best + 1 end
      if above[j] + 1 < best then best = above[j] + 1 end
      if here[j - 1] + 1 < best then best = here[j - 1] + 1 end
      here[j] = best
    end
  end
  return rows_of[rows][columns]
end

local seed, total = io.read('n'), 0
for round = 0, 24 do
  for k = 1, 600 do
    seed = seed * 48271 % 2147483647
    left[k] = seed % 4
    right[k] = math.floor(seed / 4) % 4
  end
  total = total + distance(600 - round, 576 + round)
end
print(total)
