local function multiply(a, b, size)
  local product = {}
  for i = 1, size do
    local left, result = a[i], {}
    for j = 1, size do
      local sum = 0
      for k = 1, size do
        sum = sum + left[k] * b[k][j]
      end
      result[j] = sum
    end
    product[i] = result
  end
  return product
end

local a, b = {}, {}
for row = 0, 299 do
  local left, right = {}, {}
  for column = 0, 299 do
    left[column + 1] = (row * 7 + column * 3) % 19
    right[column + 1] = (row * 5 + column * 11) % 23
  end
  a[row + 1], b[row + 1] = left, right
end
local product = multiply(a, b, 300)

local checksum = 0
for row = 1, 300 do
  for column = 1, 300 do
    checksum = (checksum * 31 + product[row][column]) % 1000000007
  end
end
print(checksum)
