local function escape(cr, ci, limit)
  local zr, zi, count = 0.0, 0.0, 0
  while count < limit and zr * zr + zi * zi <= 4.0 do
    local t = zr * zr - zi * zi + cr
    zi = 2.0 * zr * zi + ci
    zr = t
    count = count + 1
  end
  return count
end
local size = io.read("n")
local width, height, limit = size * 80, size * 60, 450
local inside, total = 0, 0
for row = 0, height - 1 do
  for col = 0, width - 1 do
    local steps = escape(3.0 * col / width - 2.0, 2.4 * row / height - 1.2, limit)
    if steps == limit then inside = inside + 1 end
    total = total + steps
  end
end
print(inside)
print(total)
