local function hareRate(hares, lynxes) return 1.1 * hares - 0.4 * hares * lynxes end
local function lynxRate(hares, lynxes) return 0.1 * hares * lynxes - 0.4 * lynxes end

local hares, lynxes, dt, most = io.read("n") + 0.0, 2.0, 0.001, 0.0
local peaks, rising = 0, false
for _ = 1, 1100000 do
  local h1 = hareRate(hares, lynxes)
  local l1 = lynxRate(hares, lynxes)
  local h2 = hareRate(hares + dt / 2.0 * h1, lynxes + dt / 2.0 * l1)
  local l2 = lynxRate(hares + dt / 2.0 * h1, lynxes + dt / 2.0 * l1)
  local h3 = hareRate(hares + dt / 2.0 * h2, lynxes + dt / 2.0 * l2)
  local l3 = lynxRate(hares + dt / 2.0 * h2, lynxes + dt / 2.0 * l2)
  local h4 = hareRate(hares + dt * h3, lynxes + dt * l3)
  local l4 = lynxRate(hares + dt * h3, lynxes + dt * l3)
  hares = hares + dt / 6.0 * (h1 + 2.0 * h2 + 2.0 * h3 + h4)
  lynxes = lynxes + dt / 6.0 * (l1 + 2.0 * l2 + 2.0 * l3 + l4)
  if rising and h1 <= 0.0 then peaks = peaks + 1 end
  rising = h1 > 0.0
  if lynxes > most then most = lynxes end
end
print(peaks)
print(math.floor(hares * 10000.0))
print(math.floor(most * 10000.0))
