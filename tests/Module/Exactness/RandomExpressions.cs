#nullable enable
using System;
using System.Collections.Generic;
using System.Linq;

namespace TwinkleGa.Tests;

/// <summary>
/// Writes random PowerShell expressions over the names in scope. It mixes types on purpose, since the traps lie where
/// an int meets a double, and it knows nothing of what the compiler accepts.
/// </summary>
public sealed class RandomExpressions(Random random)
{
    private static readonly string[] Literals =
        ["0", "1", "2", "3", "7", "10", "-1", "-4", "0.0", "0.5", "1.0", "2.5", "-1.5", "0.1", "1e3", "3.7e-2", "[Math]::PI"];

    private static readonly string[] RareLiterals =
    [
        "2147483647", "-2147483648", "65536", "-0.0", "1e308", "5e-324", "3L", "9007199254740993", "2.5d", "0x10", "1kb",
        "[double]::NaN", "[double]::PositiveInfinity", "[int]::MaxValue", "$true",
    ];

    private static readonly string[] Comparers = ["-lt", "-le", "-gt", "-ge", "-eq", "-ne"];

    /// <summary>Names that hold numbers.</summary>
    public List<string> Numbers { get; set; } = ["$a", "$b", "$n", "$size", "$real", "$whole"];

    /// <summary>Names that hold arrays of three numbers or more.</summary>
    public List<string> Arrays { get; set; } = ["$x", "$x", "$counts", "$doubles", "$objects"];

    /// <summary>Loop counters, which stay within those arrays.</summary>
    public List<string> Counters { get; } = [];

    /// <summary>Each writes a call of a function that gives a number.</summary>
    public List<Func<int, string>> Calls { get; } = [];

    /// <summary>$using: is allowed in the block, and not in its functions.</summary>
    public bool IsInBlock { get; set; }

    /// <summary>Set for scripts that also use rows, tables and pipelines.</summary>
    public RandomCollections? Collections { get; set; }

    public bool Chance(double share) => random.NextDouble() < share;

    public int Between(int least, int most) => random.Next(least, most + 1);

    public T Pick<T>(params T[] options) => options[random.Next(options.Length)];

    public string Any(List<string> names) => names[random.Next(names.Count)];

    public string Several(int least, int most, string separator, Func<string> make) =>
        string.Join(separator, Enumerable.Range(0, Between(least, most)).Select(_ => make()));

    public string Number(int depth) => Collections is not null && Chance(depth > 0 ? 0.45 : 0.15)
        ? Collections.Number(depth)
        : PlainNumber(depth);

    public string Truth(int depth) => Collections is not null && Chance(0.3) ? Collections.Truth(depth) : PlainTruth(depth);

    public string PlainNumber(int depth) => depth <= 0 ? Leaf() : random.Next(40) switch
    {
        < 9 => $"({Number(depth - 1)} {Pick("+", "-", "*", "/")} {Number(depth - 1)})",
        < 12 => $"({Leaf()} {Pick("+", "-", "*", "/", "%")} {Number(depth - 1)} {Pick("+", "-", "*")} {Leaf()})",
        < 13 => $"({Number(depth - 1)} % {Pick("2", "3", "-3", "1.5", "$n")})",
        < 14 => $"({Pick("-", "-", "+")}({Number(depth - 1)}))",
        < 16 => $"({Cast()}({Number(depth - 1)}))",
        < 22 => Math(depth - 1),
        < 24 => $"({Truth(depth - 1)} ? {Number(depth - 1)} : {Number(depth - 1)})",
        < 25 => $"$(if ({Truth(depth - 1)}) {{ {Number(depth - 1)} }} else {{ {Number(depth - 1)} }})",
        < 26 => $"({Array(depth - 1)}).{Pick("Count", "Length")}",
        < 27 => $"({Array(depth - 1)})[{Pick("0", "-1", "0.4")}]",
        < 28 => Chance(0.5)
            ? $"({Whole()} {Pick("-band", "-bor", "-bxor", "-shl", "-shr")} {Whole()})"
            : $"({Number(depth - 1)} {Pick("+", "*", "-")} {Truth(depth - 1)})",
        < 33 when Calls.Count > 0 => $"({Calls[random.Next(Calls.Count)](depth - 1)})",
        _ => Leaf(),
    };

    public string PlainTruth(int depth) => random.Next(depth <= 0 ? 13 : 18) switch
    {
        < 8 => $"({Number(depth)} {Pick(Comparers)} {Number(depth - 1)})",
        < 9 => Pick("$flag", "(-not $flag)", "($flag -eq $true)", $"($flag {Pick(Comparers)} {Leaf()})"),
        < 11 => $"($metal {Pick("-eq", "-ne", "-ceq", "-lt", "-cge")} {Word()})",
        < 12 => Pick(
            $"($metal {Pick("-in", "-notin", "-cin")} {Word()}, {Word()})",
            $"($counts {Pick("-contains", "-notcontains")} {Whole()})"),
        < 13 => $"([bool]{Leaf()})",
        < 16 => $"({Truth(depth - 1)} {Pick("-and", "-or", "-xor")} {Truth(depth - 1)} {Pick("-and", "-or")} {Leaf()})",
        < 17 => $"({Pick("-not ", "!")}{Truth(depth - 1)})",
        _ => $"[double]::{Pick("IsNaN", "IsInfinity", "IsFinite")}({Number(depth - 1)})",
    };

    public string Array(int depth) => random.Next(depth < 0 ? 8 : 18) switch
    {
        < 8 => Any(Arrays),
        < 10 => $"{Pick("", "@")}({Several(3, 4, ", ", () => Number(depth))})",

        // A script may have made $n huge, and PowerShell would build the whole range.
        < 11 => $"({Pick("0", "1", "-1", "2.5", "($n % 9)")}..{Pick("3", "0", "($n % 9)", "($x.Count - 1)")})",
        < 13 => $"{Any(Arrays)}[{Pick("0..1", "1..2", "2..0", "-2..-1", "1..1", "0, 2", "-1..1", "0..($n % 9)")}]",
        < 14 => $"({Array(depth - 1)} + {(Chance(0.5) ? Number(depth) : Array(depth - 1))})",
        < 15 => $"(@({Number(depth)}) * {Pick("3", "$x.Count", "1")})",
        < 16 => $"([{Pick("double", "double", "int", "long")}[]]{Array(depth - 1)})",
        < 17 => Pick($"{Any(Arrays)}.Clone()", "[double[]]::new(3)", "[int[]]::new($x.Length)", $"$grid[{Pick("0", "1", "-1")}]"),
        _ => $"@(foreach ($each in {Any(Arrays)}) {{ $each * {Leaf()} }})",
    };

    public string Index() => Counters.Count > 0 && Chance(0.6)
        ? Any(Counters) + Pick("", "", "", "", " - 1", " % 2", " / 2", " * 1")
        : Chance(0.95) ? Pick("0", "1", "2", "-1", "-3", "1.5", "$x.Count - 1") : Pick("3", "$n", "$a");

    public string Word() => Pick("'steel'", "'STEEL'", "'Oak'", "'oak'", "''", "'é'", "$label");

    public string Cast() => Pick("[int]", "[int]", "[double]", "[double]", "[long]", "[decimal]");

    public string Whole() =>
        Counters.Count > 0 && Chance(0.3) ? Any(Counters) : Pick("$n", "$whole", "$counts[1]", "1", "3", "33", "-2", "($n * 2)");

    private string Leaf() => random.Next(40) switch
    {
        < 10 => Pick(Literals),
        < 11 => Pick(RareLiterals),
        < 17 => $"{Any(Arrays)}[{Index()}]",
        < 18 => Pick("$big", "$grid[1][0]", "$longs[1]", IsInBlock ? "$using:real" : "$real", IsInBlock ? "$using:doubles[1]" : "$real"),
        < 21 when Counters.Count > 0 => Any(Counters),
        < 31 => Numbers[^Between(1, 3)],
        _ => Any(Numbers),
    };

    private string Math(int depth) => "[Math]::" + (random.Next(14) switch
    {
        < 2 => $"{Pick("Sin", "Cos", "Tanh", "Atan", "Cbrt", "cos", "Exp", "Sqrt", "Log")}({Number(depth)})",
        < 6 => $"{Pick("Abs", "Floor", "Ceiling", "Round", "Truncate", "Sign")}({Number(depth)})",
        < 10 => $"{Pick("Max", "Min")}({Number(depth)}, {Number(depth)})",
        < 11 => $"Clamp({Number(depth)}, {Pick("0", "-1.5", "0.0", "[int]0", "[double]0", "$size - 9")}, " +
            $"{Pick("1", "2.5", "3.0", "[double]2", "$size + 1")})",
        < 12 => $"Round({Number(depth)}, " +
            $"{Pick("1", "2", "[MidpointRounding]::AwayFromZero", "1, [MidpointRounding]::ToZero", "$counts[0]")})",
        _ => $"{Pick("Pow", "Pow", "Atan2", "IEEERemainder", "CopySign", "Log", "ScaleB")}({Number(depth)}, {Pick("2", "3", Leaf())})",
    });
}
