local function distance(a, b)
  if a > b then return a - b end
  return b - a
end

local function clamp(value, low, high)
  if value < low then return low end
  if value > high then return high end
  return value
end

local function square(n) return n * n end

local place, speed, total = 0, 7, 0
for _ = 1, 6000000 do
  local wanted = place + speed
  place = clamp(wanted, 0, 1000)
  if place ~= wanted then speed = -speed end
  total = total + square(distance(place, 400))
end
print(total)
