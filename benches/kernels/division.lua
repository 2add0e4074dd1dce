local function collatz(n)
  local steps = 0
  while n ~= 1 do
    if n % 2 == 0 then n = n // 2 else n = 3 * n + 1 end
    steps = steps + 1
  end
  return steps
end

local function digitSum(n)
  local sum = 0
  while n > 0 do
    sum = sum + n % 10
    n = n // 10
  end
  return sum
end

local function gcd(a, b)
  while b ~= 0 do a, b = b, a % b end
  return a
end

local total = 0
for i = 1, 180000 do
  total = total + collatz(i) + digitSum(i * i) + gcd(i * 7919, 1000000 - i)
end
print(total)
