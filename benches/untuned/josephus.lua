local people, total = io.read("n") * 5000, 0
for step = 1, 1200 do
  local place = 0
  for circle = 2, people do
    place = place + step
    while place >= circle do place = place - circle end
  end
  total = total + place + 1
end
print(total)
