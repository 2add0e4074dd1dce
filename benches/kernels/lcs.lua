local a, b, tab = {}, {}, {}
for i = 0, 1000 do tab[i] = {} end
local seed = io.read("n")
local function random(limit)
  seed = seed * 48271 % 2147483647
  return seed % limit
end
local function max(p, q)
  if p > q then return p end
  return q
end
local function lcs(n, m)
  for j = 0, m do tab[0][j] = 0 end
  for i = 1, n do
    tab[i][0] = 0
    for j = 1, m do
      if a[i] == b[j] then
        tab[i][j] = tab[i - 1][j - 1] + 1
      else
        tab[i][j] = max(tab[i - 1][j], tab[i][j - 1])
      end
    end
  end
  return tab[n][m]
end
local lengthA, lengthB, rounds, total, best = seed * 100, seed * 90, 30, 0, 0
for _ = 1, rounds do
  for k = 1, lengthA do a[k] = random(4) end
  for k = 1, lengthB do b[k] = random(4) end
  local length = lcs(lengthA, lengthB)
  total = total + length
  best = max(best, length)
end
print(total)
print(best)
