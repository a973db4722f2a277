#nullable enable
using System;
using System.Collections.Generic;
using System.Linq;

namespace TwinkleGa.Tests;

/// <summary>Writes random statements. Every loop ends, because nothing assigns to its counter.</summary>
public sealed class RandomStatements(RandomExpressions random)
{
    private int _names;
    private int _loops;

    /// <summary>The numbers and arrays that this scope may assign to.</summary>
    public List<string> Locals { get; set; } = [];

    public List<string> OwnArrays { get; set; } = [];

    /// <summary>Writes what a return gives.</summary>
    public Func<string> Result { get; set; } = () => "0";

    public RandomContainers? Containers { get; set; }

    public string Statements(int least, int most, int depth) => random.Several(least, most, "\n", () => Statement(depth));

    public string Declare()
    {
        var (name, value) = (NewName(), random.Chance(0.3) ? random.Pick("0", "0.0", "1") : random.Number(2));
        random.Numbers.Add(name);
        Locals.Add(name);
        return $"{(random.Chance(0.12) ? random.Cast() : "")}{name} = {value}";
    }

    private string NewName() => $"$v{_names++}";

    private string Statement(int depth) =>
        Containers is not null && Locals.Count > 0 && random.Chance(0.55) ? Containers.Statement(Local()) : PlainStatement(depth);

    private string PlainStatement(int depth) => Locals.Count == 0 ? Declare() : random.Between(0, depth > 0 ? 29 : 17) switch
    {
        < 2 => Declare(),
        < 9 => $"{Target()} {random.Pick("=", "+=", "+=", "+=", "-=", "*=", "/=")} {random.Number(2)}",
        < 10 => random.Pick(
            $"{Target()}++",
            $"--{Target()}",
            $"{Target()} = {Local()}-- + {Local()}",
            $"{Local()} = {Local()} = {random.Number(1)}",
            $"{Target()} += ++{Local()}",
            Chain(),
            Chain(),
            $"{Target()} %= 3"),
        < 11 => random.Pick(
            $"{Target()}, {Target()} = {random.Number(1)}, {Target()}",
            $"{Target()}, {Target()}, {Target()} = {random.Any(random.Arrays)}"),
        < 13 => DeclareArray(),
        < 14 => $"{Local()} = if ({random.Truth(1)}) {{ {random.Number(1)} }} " +
            $"elseif ({random.Truth(0)}) {{ {random.Number(1)} }} else {{ {random.Number(1)} }}",
        < 15 => $"if ({random.Truth(1)}) {{ return {Result()} }}",
        < 17 when _loops > 0 => $"if ({random.Truth(1)}) {{ {random.Pick("break", "continue")} }}",
        < 18 => random.Chance(0.9) ? $"{Target()} += {random.Number(1)}" : Slip(),
        < 21 => $"if ({random.Truth(1)}) {Block(depth)}{(random.Chance(0.5) ? $" else {Block(depth)}" : "")}",
        < 22 => random.Chance(0.5)
            ? $"switch {random.Pick("", "-CaseSensitive")} ($metal) {{ 'steel' {Block(depth)} " +
                $"'oak' {{ {Local()} += 1{random.Pick("", "; break", "; continue")} }} " +
                $"'Oak' {Block(depth)} default {Block(depth)} }}"
            : $"{Local()} = switch ({random.Whole()}) {{ 1 {{ {random.Number(1)} }} " +
                $"2 {{ {random.Number(1)} }} default {{ {random.Number(1)} }} }}",
        _ => Loop(depth),
    };

    /// <summary>What people get wrong, or write and the compiler cannot know of.</summary>
    private string Slip() => random.Pick(
        $"if ({random.Truth(1)}) {{ {random.Number(0)} }}",
        $"if ({random.Truth(1)}) {{ throw 'out of range' }}",
        $"$null = {random.Number(1)}",
        $"[void]({random.Number(1)})",
        $"{Local()} += '1'", $"{Local()} = $x -gt 0", $"$late += {random.Number(0)}", $"{random.Cast()}{Local()} = {random.Number(1)}");

    /// <summary>Shows the order in which the parts of an assignment run, and the value that it passes on.</summary>
    private string Chain()
    {
        var (name, step) = (NewName(), NewName());
        var create = random.Pick("0, 0, 0, 0", "[int[]]::new(4)", "[double[]]::new(4)", "@{}");
        string Element() => $"{name}[{random.Pick(step, $"{step}++", "0")}] {random.Pick("=", "=", "+=")}";
        return $"{name} = {create}; {step} = 0; " +
            $"{Local()} = {Element()} {Element()} {random.Pick($"{step}++", step)} + {random.Number(0)}; " +
            $"{Local()} += 0 + {name}[0] + 2 * {name}[1] + 4 * {name}[2]";
    }

    private string Local() => random.Any(Locals);

    private string Target() => OwnArrays.Count > 0 && random.Chance(0.2) ? $"{random.Any(OwnArrays)}[{random.Index()}]" : Local();

    private string DeclareArray()
    {
        var (name, value) = (NewName(), random.Array(1));
        random.Arrays.Add(name);

        // Both ways share the captured arrays, so a write to one would make them differ.
        if (value.StartsWith('@') || value.StartsWith("(@", StringComparison.Ordinal)
            || value.EndsWith("Clone()", StringComparison.Ordinal) || value.Contains("::new") || OwnArrays.Contains(value))
        {
            OwnArrays.Add(name);
        }

        return $"{name} = {value}{(random.Chance(0.2) ? $"; {name} += {random.Number(1)}" : "")}";
    }

    private string Loop(int depth)
    {
        var name = NewName();
        var overValues = random.Chance(0.4);
        var (opening, closing) = overValues ? ($"foreach ({name} in {random.Array(0)}) ", "") : random.Pick(
            ($"for ({name} = 0; {name} -lt $x.Count; {name}++) ", ""),
            ($"for ({name} = $x.Length - 1; {name} -ge 0; {name} -= 1) ", ""),
            ($"foreach ({name} in {random.Pick("0..2", "2..1", "0..($x.Count - 1)")}) ", ""),
            ($"{name} = -1; while (++{name} -lt 3) ", ""),
            ($"{name} = 0; do ", random.Pick($" while (++{name} -le 2)", $" until ({name}++ -ge 1)")));
        var names = overValues ? random.Numbers : random.Counters;
        names.Add(name);
        _loops++;
        var body = Block(depth);
        _loops--;
        names.Remove(name);
        return opening + body + closing;
    }

    /// <summary>Now and then a name outlives its block, to be read where it may never have been set.</summary>
    private string Block(int depth)
    {
        List<string>[] lists = [random.Numbers, random.Arrays, Locals, OwnArrays, .. Containers?.Names ?? []];
        var counts = lists.Select(list => list.Count).ToArray();
        var body = Statements(1, 2, depth - 1);
        if (random.Chance(0.9))
        {
            foreach (var (list, count) in lists.Zip(counts))
            {
                list.RemoveRange(count, list.Count - count);
            }
        }

        return $"{{ {body} }}";
    }
}
