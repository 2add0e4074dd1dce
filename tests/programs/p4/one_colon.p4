INT I 0
Begin IFF [ 1 < 2 ] Loop [ I < 3 ] IFF [ I = I ] I = I + 1 : Output [ I ] : End \ no line follows
