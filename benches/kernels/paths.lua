local distance, seed, total = {}, io.read('n'), 0
for from = 1, 260 do
  distance[from] = {}
  for to = 1, 260 do
    seed = seed * 48271 % 2147483647
    distance[from][to] = 1 + seed % 1000
  end
end
for via = 1, 260 do
  local onward = distance[via]
  for from = 1, 260 do
    local row = distance[from]
    for to = 1, 260 do
      if row[via] + onward[to] < row[to] then row[to] = row[via] + onward[to] end
    end
  end
end
for from = 1, 260 do total = total + distance[from][261 - from] end
print(total)
