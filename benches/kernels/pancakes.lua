local order, stack, most, total = {}, {}, 0, 0

local function flip(size)
  local order, stack, flips = order, stack, 0
  for i = 1, size do stack[i] = order[i] end
  while stack[1] ~= 1 do
    local low, high = 1, stack[1]
    while low < high do
      stack[low], stack[high] = stack[high], stack[low]
      low, high = low + 1, high - 1
    end
    flips = flips + 1
  end
  total = total + flips
  if flips > most then most = flips end
end

local function permute(from, size)
  if from > size then return flip(size) end
  for i = from, size do
    order[from], order[i] = order[i], order[from]
    permute(from + 1, size)
    order[from], order[i] = order[i], order[from]
  end
end

local seed = io.read('n')
for k = 1, 12 do order[k] = k end
permute(1, seed + 2)
print(total * 100 + most)
