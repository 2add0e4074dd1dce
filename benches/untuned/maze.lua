local wall, distance, queueRow, queueColumn = {}, {}, {}, {}
local size, tail, seed = 150, 0, io.read("n")
for row = 1, size do wall[row], distance[row] = {}, {} end

local function build()
  for row = 1, size do
    for column = 1, size do
      seed = seed * 16807 % 2147483647
      wall[row][column] = seed % 100 < 28
      distance[row][column] = -1
    end
  end
end

local function visit(row, column, steps)
  if row < 1 or row > size or column < 1 or column > size then return end
  if wall[row][column] or distance[row][column] >= 0 then return end
  distance[row][column] = steps
  tail = tail + 1
  queueRow[tail] = row
  queueColumn[tail] = column
end

local function farthest(row, column)
  local head, steps = 0, 0
  wall[row][column] = false
  tail = 0
  visit(row, column, 0)
  while head < tail do
    head = head + 1
    row, column = queueRow[head], queueColumn[head]
    steps = distance[row][column]
    visit(row - 1, column, steps + 1)
    visit(row + 1, column, steps + 1)
    visit(row, column - 1, steps + 1)
    visit(row, column + 1, steps + 1)
  end
  return steps
end

local total, reached = 0, 0
for _ = 1, 55 do
  build()
  total = total + farthest(76, 76)
  reached = reached + tail
end
print(total)
print(reached)
