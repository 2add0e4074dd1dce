local write = io.write
for a = 1, 1400 do
  for b = 1, 1000 do
    write(a, " x ", b, " = ", a * b, "\n")
  end
end
