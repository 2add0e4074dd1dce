local Shape = {}
Shape.__index = Shape
function Shape.new(k, w, h)
  return setmetatable({kind = k, resets = 0, width = w, height = h}, Shape)
end
function Shape:area()
  if self.kind == 0 then return self.width * self.height end
  if self.kind == 1 then return self.width * self.height / 2.0 end
  return 0.785398 * self.width * self.height
end
function Shape:scale(factor)
  self.width = self.width * factor
  self.height = self.height * factor
end
function Shape:fit(limit)
  if self:area() > limit then
    self:scale(0.5)
    self.resets = self.resets + 1
    return 1
  end
  return 0
end
local function nextSeed(seed) return (seed * 75 + 74) % 65537 end
local seed = io.read("n")
local shapes, count, rounds = {}, seed * 100, 5500
local shrunk, check, whole, total = 0, 0, 0, 0.0
for i = 1, count do
  seed = nextSeed(seed)
  shapes[i] = Shape.new(seed % 3, 1.0 + seed % 17, 1.0 + seed % 11)
end
for _ = 1, rounds do
  total = 0.0
  for i = 1, count do
    shapes[i]:scale(1.01)
    shrunk = shrunk + shapes[i]:fit(200.0)
    total = total + shapes[i]:area()
  end
end
for i = 1, count do check = (check * 31 + shapes[i].resets) % 1000003 end
for i = 1, total do whole = i end
print(shrunk)
print(check)
print(whole)
