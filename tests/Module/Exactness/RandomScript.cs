#nullable enable
using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.RegularExpressions;

namespace TwinkleGa.Tests;

/// <summary>One seed's objective, constraint or model, with the functions that it calls.</summary>
public sealed class RandomScript
{
    private readonly RandomExpressions _random;
    private readonly RandomStatements _statements;

    /// <param name="isEveryday">Whether the script also uses rows, tables, lists and pipelines.</param>
    public RandomScript(int seed, bool isEveryday)
    {
        _random = new RandomExpressions(new Random(seed));
        _statements = new RandomStatements(_random);
        if (isEveryday)
        {
            _random.Collections = new RandomCollections(_random);
            _statements.Containers = new RandomContainers(_random, _random.Collections);
        }

        Kind = _random.Pick("Objective", "Objective", "Objective", "Constraint", "Constraint", "Constraint", "Model");
        var functions = _random.Chance(0.25) ? string.Concat(Enumerable.Range(0, _random.Between(1, 2)).Select(Function)) : "";
        Text = _random.Chance(0.2) ? $"{{ {Block(functions)} }}" : $"{functions}{{ {Block("")} }}";
    }

    public string Kind { get; }

    /// <summary>A script that outputs the block.</summary>
    public string Text { get; }

    private string Block(string functions)
    {
        _random.IsInBlock = true;
        if (Kind == "Model")
        {
            _random.Numbers.AddRange(["$Hours", "${Flow rate}"]);
        }

        if (Kind == "Constraint" && _random.Collections is { } collections)
        {
            // The objective beside such a constraint measures these.
            _random.Numbers.AddRange(["$_.Value", "$_.Weight"]);
            collections.NumberLists.Add("$_.Loads");
        }

        var parameters = _random.Chance(0.85) ? "" : _random.Pick(
            "param($a, [double[]] $x) ",
            "param([int] $a, [double] $n) ",
            "param([int[]] $x, $whole = 2.5) ",
            "param([double[]] $counts, [double] $size) ");
        _statements.Locals = _random.Chance(0.2) ? ["$a", "$n", "$real"] : [];
        _statements.OwnArrays = _random.Chance(0.2) ? ["$x", "$counts"] : [];
        _statements.Result = Kind == "Constraint" ? () => _random.Truth(0) : () => _random.Number(1);
        var body = _statements.Statements(0, 4, 2);
        return $"{parameters}{functions}{body}\n{_random.Pick("", "", "return ")}{(Kind == "Constraint" ? Closing() : Output())}";
    }

    private string Output() => Kind == "Objective" && _statements.Containers is { } containers && _random.Chance(0.4)
        ? containers.Output(Total())
        : Total();

    private string Total() =>
        string.Join(" + ", _statements.Locals.TakeLast(2).Select(Probe).Concat(ContainerSums()).Append(_random.Number(2)));

    /// <summary>Makes the values and the order of what the statements last declared show in the result.</summary>
    private IEnumerable<string> ContainerSums()
    {
        if (_random.Collections is not { } collections)
        {
            return [];
        }

        string[] lists = [collections.NumberLists[^1], $"{collections.Tables[^1]}.Values", $"{collections.RowLists[^1]}.Cpu"];
        return lists.Where(list => Regex.IsMatch(list, @"^\$c\d"))
            .Select(list => $"$($hash = 1; foreach ($each in {list}) {{ $hash = $hash * 1.5 + $each }}; $hash)");
    }

    private string Closing() => _random.Chance(0.1) ? $"-not {_random.Truth(1)}" : Conjunction();

    private string Conjunction() => string.Join(" -and ", _statements.Locals.TakeLast(2).Select(local => $"{Probe(local)} -le 0")
        .Concat(_statements.OwnArrays.TakeLast(1).Select(array => $"{array} -ge 0"))
        .Concat(ContainerSums().Select(sum => $"{sum} -ge 0"))
        .Append(_random.Between(0, 9) switch
        {
            < 2 when _random.Collections is { } collections => $"({collections.Numbers(0)}) {Relation()} {_random.Number(1)}",
            < 5 => $"{_random.Number(2)} {Relation()} {_random.Number(1)}",
            < 7 => $"{_random.Array(1)} {Relation()} {_random.Number(1)}",
            < 8 => $"{_random.Number(1)} {Relation()} {_random.Array(0)}",
            < 9 => $"{_random.Any(_random.Arrays)} {Relation()} {_random.Any(_random.Arrays)}",
            _ => _random.Pick($"$metal {_random.Pick("-eq", "-ceq")} {_random.Word()}", $"$flag -eq {_random.Truth(0)}"),
        }));

    private string Relation() => _random.Pick("-le", "-ge", "-lt", "-gt", "-eq");

    /// <summary>Makes a value's type show in the result: an int rounds the other argument, and a decimal keeps other digits.</summary>
    private string Probe(string name) => _random.Pick(name, name, $"[Math]::Max({name}, {name} + 0.25)", $"({name} / 3 + 1e9 - 1e9)");

    private string Function(int index)
    {
        var (name, numbers, arrays) = ($"Get-Part{index}", _random.Numbers, _random.Arrays);
        (_random.Numbers, _random.Arrays) = ([.. numbers, "$p", "$q"], [.. arrays, "$list"]);
        (_statements.Locals, _statements.OwnArrays, _statements.Result) = (["$p"], [], () => _random.Number(1));
        var parameters = string.Join(", ",
            $"{_random.Pick("", "", "[double] ", "[int] ", "[Parameter(Mandatory)] [double] ")}$p",
            $"{_random.Pick("", "[double[]] ")}$list",
            $"{_random.Pick("", "[int] ")}$q = {_random.Pick("2", "1.5")}");

        // The test also ends on a NaN, since PowerShell takes minutes to give up an endless recursion.
        var recursion = _random.Chance(0.15)
            ? $"if (-not ($q -gt 0 -and $q -le 4)) {{ return {_random.Number(0)} }}; $p += {name} {Argument(0)} $list ($q - 1)\n"
            : "";
        var containers = (_statements.Containers?.Names ?? []).Select(names => (Names: names, names.Count)).ToList();
        var body = $"{recursion}{_statements.Statements(0, 2, 1)}\n{_random.Number(2)}";
        containers.ForEach(before => before.Names.RemoveRange(before.Count, before.Names.Count - before.Count));
        (_random.Numbers, _random.Arrays) = (numbers, arrays);
        _random.Calls.Add(depth => _random.Between(0, 3) switch
        {
            0 => $"{name} {Argument(depth)} {_random.Any(_random.Arrays)}",
            1 => $"{name} -list {_random.Any(_random.Arrays)} -q:{Argument(0)} {Argument(depth)}",
            _ => $"{name} {Argument(depth)} {_random.Any(_random.Arrays)} {Argument(0)}",
        });
        return _random.Chance(0.5)
            ? $"function {name}({parameters}) {{ {body} }}\n"
            : $"function {name} {{ param({parameters}) {body} }}\n";
    }

    private string Argument(int depth) =>
        _random.Chance(0.7) ? $"({_random.Number(depth)})" : _random.Pick("2", "0.5", "1e1", "$a", "$n", "$x[0]", "1.0", "-2");
}
