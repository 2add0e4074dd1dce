local values = {1000, 500, 100, 50, 10, 5, 1}
local letters = {"M", "D", "C", "L", "X", "V", "I"}

local function roman(number)
  local text, i = "", 1
  while number > 0 do
    if number >= values[i] then
      text = text .. letters[i]
      number = number - values[i]
    else
      i = i + 1
    end
  end
  return text
end

local seed, early = io.read('n'), 0
for _ = 1, 400000 do
  seed = seed * 48271 % 2147483647
  if roman(1 + seed % 3999) < "MD" then early = early + 1 end
end
print(early)
