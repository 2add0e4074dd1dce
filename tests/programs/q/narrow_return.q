function main:byte b:byte; s:short return + b s end
