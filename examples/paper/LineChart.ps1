# A small SVG chart of up to four lines, for the two kinds of figure that Export-GaReport does not draw.
# With -BinWidth, each X is the centre of a histogram's bin.
function Export-LineChart(
    [string] $Path, [string] $Title, [double[]] $X, [Collections.IDictionary] $Lines,
    [string] $XTitle, [string] $YTitle, [int] $XStep, [int] $YStep, [double] $BinWidth = 0
) {
    $left, $right, $top, $bottom = 64, 696, 76, 380
    $first, $last = ($X[0] - $BinWidth / 2), ($X[-1] + $BinWidth / 2)
    $highest = $YStep * [Math]::Ceiling(($Lines.Values | ForEach-Object { $_ } | Measure-Object -Maximum).Maximum / $YStep)
    $across = { [int] ($left + ($right - $left) * ($args[0] - $first) / ($last - $first)) }
    $up = { [int] ($bottom - ($bottom - $top) * $args[0] / $highest) }
    $text = { "<text $($args[0])>$([Security.SecurityElement]::Escape($args[1]))</text>" }
    $pens = "stroke='#0072B2'", "stroke='#D55E00'", "stroke='#009E73' stroke-dasharray='7 3'", "stroke='#CC79A7' stroke-dasharray='2 3'"

    $marks = @(
        & $text "x='12' y='26' font-size='17' font-weight='bold'" $Title
        & $text "x='380' y='426' text-anchor='middle'" $XTitle
        & $text "transform='translate(22 228) rotate(-90)' text-anchor='middle'" $YTitle
        for ($tick = $XStep * [Math]::Ceiling($first / $XStep); $tick -le $last; $tick += $XStep) {
            "<path d='M$(& $across $tick) $top V$bottom' stroke='#E6E9EE'/>"
            & $text "x='$(& $across $tick)' y='402' text-anchor='middle'" "$tick"
        }
        for ($tick = 0; $tick -le $highest; $tick += $YStep) {
            "<path d='M$left $(& $up $tick) H$right' stroke='#E6E9EE'/>"
            & $text "x='56' y='$((& $up $tick) + 5)' text-anchor='end'" "$tick"
        }
        $line = 0
        foreach ($name in $Lines.Keys) {
            $points = foreach ($index in 0..($X.Count - 1)) {
                -0.5, 0.5 | ForEach-Object { "$(& $across ($X[$index] + $_ * $BinWidth)),$(& $up $Lines[$name][$index])" }
            }
            "<path d='M$($left + 156 * $line) 52 h22 M$points' fill='none' stroke-width='2' $($pens[$line])/>"
            & $text "x='$($left + 156 * $line++ + 28)' y='57' font-size='13'" $name
        }
    )
    Set-Content -LiteralPath $Path -Value @(
        "<svg xmlns='http://www.w3.org/2000/svg' width='720' height='440' viewBox='0 0 720 440' " +
            "font-family='Arial, sans-serif' font-size='14' fill='#1C2430'>"
        "<rect width='720' height='440' rx='8' fill='white'/>"
        $marks
        '</svg>'
    )
}
