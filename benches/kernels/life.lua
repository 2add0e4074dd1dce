local cells, after = {}, {}

local function neighbours(row, column)
  local count = 0
  for down = -1, 1 do
    local line = cells[row + down]
    for across = -1, 1 do count = count + line[column + across] end
  end
  return count - cells[row][column]
end

local seed, alive = io.read('n'), 0
for row = 1, 102 do
  cells[row], after[row] = {}, {}
  for column = 1, 102 do
    seed = seed * 48271 % 2147483647
    local inside = row > 1 and row < 102 and column > 1 and column < 102
    cells[row][column] = inside and seed % 3 == 0 and 1 or 0
    after[row][column] = 0
  end
end
for _ = 1, 250 do
  for row = 2, 101 do
    local here, out = cells[row], after[row]
    for column = 2, 101 do
      local around = neighbours(row, column)
      out[column] = (around == 3 or around == 2 and here[column] == 1) and 1 or 0
    end
  end
  for row = 2, 101 do
    local here, out = cells[row], after[row]
    for column = 2, 101 do
      here[column] = out[column]
      alive = alive + here[column]
    end
  end
end
print(alive)
