local Dice = {}
Dice.__index = Dice

function Dice:roll(sides)
  self.seed = self.seed * 171 % 30269
  return self.seed % sides + 1
end

local Checkout = {}
Checkout.__index = Checkout

function Checkout:length() return self.count end

function Checkout:join(basket)
  local last = self.first + self.count
  if last > 16 then last = last - 16 end
  self.items[last] = basket
  self.count = self.count + 1
end

function Checkout:tick()
  if self.count > 0 then
    self.waited = self.waited + self.count - 1
    self.items[self.first] = self.items[self.first] - 1
    if self.items[self.first] == 0 then
      self.first = self.first + 1
      if self.first > 16 then self.first = 1 end
      self.count = self.count - 1
      self.served = self.served + 1
    end
  end
end

local dice = setmetatable({ seed = io.read("n") }, Dice)
local lanes, lost = {}, 0
for i = 1, 6 do
  lanes[i] = setmetatable({ items = {}, first = 1, count = 0, served = 0, waited = 0 }, Checkout)
end
for _ = 1, 360000 do
  if dice:roll(100) <= 56 then
    local best = 1
    for i = 2, 6 do
      if lanes[i]:length() < lanes[best]:length() then best = i end
    end
    if lanes[best]:length() < 5 then lanes[best]:join(dice:roll(20)) else lost = lost + 1 end
  end
  for i = 1, 6 do lanes[i]:tick() end
end
local served, waited = 0, 0
for i = 1, 6 do
  served = served + lanes[i].served
  waited = waited + lanes[i].waited
end
print(served)
print(waited)
print(lost)
