local x, y, z, vx, vy, vz, mass = {}, {}, {}, {}, {}, {}, {}
local seed = io.read("n")
local n = seed + 3
local function random()
  seed = (seed * 1103515245 + 12345) % 2147483648
  return seed / 2147483648.0
end
local function root(a)
  local guess = (a + 1.0) / 2.0
  local better = (guess + a / guess) / 2.0
  while guess - better > 1.0e-9 do
    guess = better
    better = (guess + a / guess) / 2.0
  end
  return better
end
local function advance(dt)
  for i = 1, n do
    for j = i + 1, n do
      local dx, dy, dz = x[i] - x[j], y[i] - y[j], z[i] - z[j]
      local d2 = dx * dx + dy * dy + dz * dz + 0.5
      local mag = dt / (d2 * root(d2))
      vx[i] = vx[i] - dx * mass[j] * mag
      vy[i] = vy[i] - dy * mass[j] * mag
      vz[i] = vz[i] - dz * mass[j] * mag
      vx[j] = vx[j] + dx * mass[i] * mag
      vy[j] = vy[j] + dy * mass[i] * mag
      vz[j] = vz[j] + dz * mass[i] * mag
    end
  end
  for i = 1, n do
    x[i] = x[i] + dt * vx[i]
    y[i] = y[i] + dt * vy[i]
    z[i] = z[i] + dt * vz[i]
  end
end
local function scaled(v) return math.tointeger((math.modf(v * 1000000.0))) end
local steps = 45000
for k = 1, n do
  x[k] = random() * 10.0
  y[k] = random() * 10.0
  z[k] = random() * 10.0
  vx[k], vy[k], vz[k] = 0.0, 0.0, 0.0
  mass[k] = 1.0 + random()
end
for _ = 1, steps do advance(0.0005) end
print(scaled(x[1]))
print(scaled(y[2]))
print(scaled(z[n]))
