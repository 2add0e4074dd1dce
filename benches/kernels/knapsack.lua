local best, seed = {}, io.read('n')
local capacity = 19993 + seed
for room = 0, capacity do best[room] = 0 end
for _ = 1, 1000 do
  seed = seed * 48271 % 2147483647
  local weight, value = seed % 200 + 1, seed % 997
  for room = capacity, weight, -1 do
    if best[room - weight] + value > best[room] then best[room] = best[room - weight] + value end
  end
end
print(best[capacity])
