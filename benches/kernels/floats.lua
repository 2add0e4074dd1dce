local function escape(real, imaginary)
  local x, y, steps = 0.0, 0.0, 0
  while steps < 200 and x * x + y * y <= 4.0 do
    x, y = x * x - y * y + real, 2.0 * x * y + imaginary
    steps = steps + 1
  end
  return steps
end

local total = 0
for row = 0, 549 do
  for column = 0, 549 do
    total = total + escape(column / 220.0 - 2.0, row / 220.0 - 1.25)
  end
end
print(total)
