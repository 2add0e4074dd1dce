local Particle = {}
Particle.__index = Particle

function Particle:move(time)
  self.x = self.x + self.dx * time
  self.y = self.y + self.dy * time
  if self.x < 0.0 or self.x > 100.0 then self.dx, self.bounces = -self.dx, self.bounces + 1 end
  if self.y < 0.0 or self.y > 100.0 then self.dy, self.bounces = -self.dy, self.bounces + 1 end
end

function Particle:energy()
  return self.dx * self.dx + self.dy * self.dy
end

local all, push, fast = {}, io.read('n'), 0
local x, dx, dy = 0.0, 0.0, 0.0
for i = 1, 500 do
  x, dx, dy = x + 0.125, dx + push, dy + 1.0
  if dx > 11.0 then dx = dx - 23.0 end
  if dy > 8.0 then dy = -8.0 end
  all[i] = setmetatable({x = x, y = 50.0, dx = dx, dy = dy, bounces = 0}, Particle)
end
for _ = 1, 12000 do
  for i = 1, 500 do
    all[i]:move(0.125)
    if all[i]:energy() > 100.0 then fast = fast + 1 end
  end
end
for i = 1, 500 do fast = fast + all[i].bounces end
print(fast)
