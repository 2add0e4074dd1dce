# Files that cannot be read, and characters that are not what they seem.

SourceProblem-TooLarge = el archivo pasa de { $mebibytes } MiB, lo máximo que lee qc
    .help = revisa que sea el programa, y no sus datos o su salida
SourceProblem-Binary = esto no es un archivo de texto
    .help = guarda el programa como texto simple; no sirve un documento de un procesador de texto ni un PDF
SourceProblem-RichText = este archivo se guardó como texto enriquecido
    .help = guarda el programa como texto simple; en TextEdit, elige antes Formato › Convertir a texto sin formato
SourceProblem-NotUtf8 = parte de este archivo no es UTF-8, y se lee como Windows-1252 (Europa occidental)
    .label = se lee como { QUOTE($read_as) }
    .help = revisa las letras de aquí en adelante, y guarda el archivo como UTF-8
SourceProblem-LookAlike = `{ $found }` es { $glyph }, no `{ $instead }`
    .label = escribe `{ $instead }` aquí
    .help = suele pasar al pegar texto de un PDF o de un procesador de texto; reemplaza todos los signos como este

SourcePhrase-Glyph = { $glyph ->
    [CurlyDoubleQuote] una comilla doble curva
    [CurlySingleQuote] una comilla simple curva
    [EnDash] un guion mediano
    [EmDash] un guion largo
    [TypesetMinusSign] un signo menos tipográfico
    [TypesetHyphen] un guion tipográfico
    [TypesetMultiplicationSign] un signo tipográfico de multiplicación
    [TypesetDivisionSign] un signo tipográfico de división
    [TypesetLessOrEqualSign] un signo tipográfico de «menor o igual»
    [TypesetGreaterOrEqualSign] un signo tipográfico de «mayor o igual»
    [TypesetNotEqualSign] un signo tipográfico de «distinto»
    [TypesetAssignmentSign] un signo tipográfico de asignación
    [TypesetCaret] un acento circunflejo tipográfico
    [TypesetBar] una barra tipográfica
    [LookAlikeSemicolon] un signo parecido al punto y coma
    [LookAlikeColon] un signo parecido a los dos puntos
    [FullWidthComma] una coma de ancho completo
    [FullWidthParenthesis] un paréntesis de ancho completo
    [FullWidthBracket] un corchete de ancho completo
    [FullWidthBrace] una llave de ancho completo
    [FullWidthEqualsSign] un signo igual de ancho completo
    [FullWidthPlusSign] un signo más de ancho completo
    [LookAlikeLessThanSign] un signo parecido al de «menor que»
    [LookAlikeGreaterThanSign] un signo parecido al de «mayor que»
    [FullWidthExclamationMark] un signo de exclamación de ancho completo
   *[Ligature] una ligadura
}
