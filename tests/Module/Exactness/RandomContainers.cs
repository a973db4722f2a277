#nullable enable
using System;
using System.Collections.Generic;

namespace TwinkleGa.Tests;

/// <summary>Writes random statements that keep the results of pipelines, and that fill lists, tables and objects.</summary>
public sealed class RandomContainers(RandomExpressions random, RandomCollections collections)
{
    private int _names;

    /// <summary>The names that these statements may add to.</summary>
    public List<string>[] Names => [collections.RowLists, collections.Rows, collections.NumberLists, collections.Tables];

    /// <param name="local">A number that may be assigned to.</param>
    public string Statement(string local)
    {
        var name = $"$c{_names++}";
        return random.Between(0, 13) switch
        {
            < 2 => Declare(collections.RowLists, name, $"{name} = {Wrapped(collections.RowList(1))}"),
            < 4 => Declare(collections.NumberLists, name, $"{Type()}{name} = {Wrapped(collections.Numbers(1))}{Overwrite(name)}"),
            < 6 => Declare(collections.NumberLists, name, FillList(name)),
            < 8 => Declare(collections.Tables, name, FillTable(name)),
            < 9 => Declare(collections.Rows, name, MakeRow(name)),
            < 10 => Declare(collections.RowLists, name, $"{name} = {random.Pick("@()", "@()", "$null")}; " +
                Loop(() => $"if ({random.Truth(0)}) {{ {name} += {random.Pick("", ", ")}{collections.Row()} }}")),
            < 11 => $"{collections.Numbers(0)} | ForEach-Object {Phases(name, local)}",
            < 12 => $"{name} = @((@(0) * 3), [double[]]::new(3)); {name}[{random.Pick("0", "1")}][$order[0]] += {random.Number(1)}; " +
                $"{local} += {name}[0][1] + {name}[1][2]",
            _ => Loop(() => $"{local} {random.Pick("+=", "-=", "*=")} {collections.Row()}.{collections.Property()}"),
        };
    }

    /// <summary>An objective's output with measurements.</summary>
    public string Output(string value) => $"{random.Pick("", "", "[pscustomobject] ", "[ordered] ")}@{{ " +
        $"Weight = {random.Number(1)}; Value = {value}; Loads = {random.Pick(random.Array(0), $"@({collections.Numbers(0)})")}; " +
        $"Extra = {random.Pick(collections.Text(), random.Truth(0), collections.Numbers(0), $"{collections.Row()}.Cost", "$null")} }}";

    private static string Declare(List<string> names, string name, string code)
    {
        names.Add(name);
        names.Add(name);
        return code;
    }

    private string Wrapped(string list) => random.Chance(0.3) ? $"@({list})" : list;

    private string Type() => random.Chance(0.8) ? "" : random.Pick("[double[]] ", "[int[]] ", "[array] ", "[object[]] ");

    // Both ways share the captured arrays, so only a copy is written to.
    private string Overwrite(string name) =>
        random.Chance(0.85) ? "" : $"; {name} = {name} | ForEach-Object {{ $_ }}; {name}[0] = {random.Number(0)}";

    private string Phases(string name, string local)
    {
        var process = $"{{ {name} += {collections.OfNumber(() => random.Number(1))} }}";
        return random.Pick(
            $"-Begin {{ {name} = 0 }} -Process {process} -End {{ {local} = {name} }}",
            $"{{ {name} = 0.5 }} {process} {{ {local} += {name} }}",
            $"{{ {random.Pick("", "[double] ", "[int] ")}{name} = $_; {local} += {name} }}",
            $"{{ {local} += $_; {local} }} | Select-Object -First 2 | Out-Null");
    }

    private string Loop(Func<string> body)
    {
        if (random.Chance(0.4))
        {
            return $"{collections.RowList(0)} | ForEach-Object {{ {collections.OfRow(body)} }}";
        }

        var row = $"$c{_names++}";
        return $"foreach ({row} in {collections.RowList(0)}) {{ {collections.With(collections.Rows, row, body)} }}";
    }

    private string FillList(string name)
    {
        var type = random.Pick("List[double]", "List[double]", "List[int]", "List[object]", "HashSet[int]");
        var create = random.Pick(
            $"[Collections.Generic.{type}]::new()", $"New-Object 'System.Collections.Generic.{type}'", "[Collections.ArrayList]::new()",
            "[Collections.Generic.List[double]] $counts");
        var quiet = create.Contains("List[", StringComparison.Ordinal) && random.Chance(0.7) ? "" : random.Pick("$null = ", "[void] ");
        var change = random.Chance(0.6) ? "" : random.Pick(
            $"; {name}.RemoveAt(0)", $"; {name}.Insert(0, {random.Number(0)})", $"; {name}[-1] += 1", $"; {name} = {name}.ToArray()",
            $"; {name} += 1", $"; {name}.Sort()", $"; foreach ($each in {name}) {{ if ($each -gt 5) {{ $null = {name}.Add(0) }} }}");
        return $"{name} = {create}; {Loop(() => $"{quiet}{name}.Add({Amount()})")}{change}";
    }

    private string FillTable(string name)
    {
        var create = random.Pick("@{}", "@{}", "@{ steel = 1; Oak = 0.5; GLASS = $n }", "[ordered] @{ steel = 2; oak = 3; glass = 4 }");
        var fill = Loop(() =>
        {
            var row = collections.Row();
            var key = random.Pick($"{row}.Zone", $"{row}.Name", $"\"$({row}.Name)-$metal\"", $"[int] {row}.Cpu", "$metal");
            return random.Pick(
                $"{name}[{key}] += 1 * {Amount()}", $"{name}[{key}]++", $"{name}.({key}) += 1", $"{name}[{key}] = {random.Number(0)}",
                $"if (-not {name}.Contains({key})) {{ {name}.Add({key}, {random.Number(0)}) }}");
        });
        var change = random.Chance(0.8) ? "" : $"; foreach ($key in {random.Pick("@", "@", "")}({name}.Keys)) {{ {name}[$key] *= 2 }}";
        var spelling = random.Chance(0.7) ? "" : $"; {name}.OAK = {name}['Steel'] = @({name}.Keys -ceq $metal).Count; " +
            $"{name}.glass = @({name}.Keys -ceq 'OAK').Count";
        return $"{name} = {create}; {fill}{change}{spelling}";
    }

    private string MakeRow(string name) => random.Chance(0.3)
        ? $"{name} = $null; " +
            Loop(() => $"if (-not {name} -or 0 + {collections.Row()}.Cost -lt {name}.Cost) {{ {name} = {collections.Row()} }}")
        : $"{name} = {random.Pick("", "[pscustomobject] ")}@{{ Name = $metal; Cpu = {random.Number(1)}; Cost = 1; Zone = 'north' }}; " +
            random.Pick($"{name}.Cost += {random.Number(0)}", $"{name}.cost++", $"{name}.Cpu, {name}.Cost = {name}.Cost, {name}.Cpu");

    private string Amount() => random.Chance(0.5) ? random.Number(0) : $"{collections.Row()}.{collections.Property()}";
}
