local prime = {}

local function countPrimes(limit)
  local prime, count = prime, 0
  for n = 1, limit do prime[n] = true end
  for n = 2, limit do
    if prime[n] then
      count = count + 1
      for multiple = n * n, limit, n do prime[multiple] = false end
    end
  end
  return count
end

for upTo = 10000, 500000, 10000 do
  print(countPrimes(upTo))
end
