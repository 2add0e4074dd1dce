local names, numbers = {}, {}
local families = {"Li", "Okoro", "Fernandez", "Vandenberghe"}

local function find(wanted)
  local names = names
  for i = 1, 400 do
    if names[i] == wanted then return numbers[i] end
  end
  return 0
end

local seed, total = io.read('n'), 0
for k = 0, 399 do
  names[k + 1] = families[k % 4 + 1] .. k
  numbers[k + 1] = k * seed
end
for _ = 1, 100000 do
  seed = seed * 48271 % 2147483647
  total = total + find(families[seed % 4 + 1] .. seed % 440)
end
print(total)
