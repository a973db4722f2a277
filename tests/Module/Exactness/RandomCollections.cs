#nullable enable
using System;
using System.Collections.Generic;

namespace TwinkleGa.Tests;

/// <summary>
/// Writes random expressions over rows, tables and lists, and pipelines over them. Filters often leave one item or none, since that
/// is where an array turns into a single value or into nothing.
/// </summary>
public sealed class RandomCollections(RandomExpressions random)
{
    private static readonly string[] Comparers = ["-lt", "-le", "-gt", "-ge", "-eq", "-ne"];

    /// <summary>Names that hold any number of rows, each with a Name, a Cpu, a Cost and a Zone.</summary>
    public List<string> RowLists { get; } =
        ["$csv", "$csv", "$parts", "$parts", "$json", "$tables", "$machines", "$rowList", "$route", "$packed", "$packed", "$placed"];

    /// <summary>Names that hold one row.</summary>
    public List<string> Rows { get; } = ["$picked", "$config.Spare", "$parts[1]", "$csv[$n]", "$route[-1]"];

    /// <summary>Names that hold any number of numbers.</summary>
    public List<string> NumberLists { get; } = ["$x", "$counts", "$order", "$objects", "$numberList", "$config.Limits"];

    /// <summary>Names that hold a table of numbers.</summary>
    public List<string> Tables { get; } = ["$prices", "$ranks", "$jsonTable"];

    public string Number(int depth) => random.Between(-1, depth <= 0 ? 9 : 31) switch
    {
        < 0 => $"({Cell()} {random.Pick("+", "-", "*", "/", "%")} {Cell()})",
        < 2 => random.Pick(
            "$config.Step", "$config['Count']", "$config.Inner.Rate", "$config.Limits[1]", "$config.Inner['rate']", "$prices.Count"),
        < 4 => $"({random.Pick("[double]", "[int]", "0 + ", "1.0 * ", "-", "[long]", "2 * ")}{Row()}.{Property()})",
        < 6 => $"{random.Any(Tables)}{Key()}",
        < 7 => random.Chance(0.85) ? Cell() : Masked(),
        < 8 => $"{Names()}.{random.Pick("Count", "Count", "Count", "Length")}",
        < 9 => $"({Row()}.{Property()} {random.Pick("-", "/", "%")} {Row()}.{Property()})",
        < 10 => $"{random.Any(NumberLists)}[{random.Pick("0", "-1")}]",
        < 15 => Measure($"{Numbers(depth - 1)} | {Name("Measure-Object", "measure")}"),
        < 19 => Measure($"{RowList(depth - 1)} | Measure-Object {random.Pick("", "-Property ")}{NumberKey(depth - 1)}"),
        < 22 => $"{random.Pick("", "", "@")}({List(depth - 1)}).Count",
        < 24 => $"{random.Pick("", "@")}({Numbers(depth - 1)})[{random.Pick("0", "-1", "1")}]",
        < 25 => $"({Numbers(depth - 1)} | Select-Object -{random.Pick("First", "Last")} 1)",
        < 26 => $"(0 + ({RowList(depth - 1)} | Select-Object -First 1).{Property()})",
        < 27 => random.Pick(
            $"$order.IndexOf({random.Whole()})", $"[array]::IndexOf($route, {Row()})", $"$route.Name.IndexOf({Row()}.Name)"),
        < 28 => $"({random.Any(Tables)}{Key()} ?? {random.Number(0)})",
        < 30 => $"(0 + ({Row()}.{Property()} {random.Pick("*", "*", "+")} {random.Pick("$flag", "1", "0", "2", "1.5", "$order[0]")}))",
        < 31 => $"({random.Pick($"({RowList(depth - 1)}).Name", "$order", $"({Numbers(depth - 1)})")} -join ', ').Length",
        _ => $"\"{random.Pick("$n", "$a", "$big", "$flag", "$($picked.Cost)", "$($size * 2)")}{random.Pick("", "-0", ".5")}\"" +
            random.Pick(".Length", ".Length", ".Count"),
    };

    public string Truth(int depth) => random.Between(0, depth <= 0 ? 6 : 9) switch
    {
        < 1 => $"({random.Number(0)} {random.Pick(Comparers)} {Row()}.{Property()})",
        < 2 => $"({Row()}.{Property()} {random.Pick(Comparers)} {random.Number(0)})",
        < 3 => $"({Row()}.{random.Pick("Name", "Zone")} {random.Pick("-eq", "-ne", "-ceq", "-lt")} {Text()})",
        < 4 => random.Pick($"({Row()} {random.Pick("-eq", "-ne")} {Row()})", $"($null {random.Pick("-eq", "-ne")} {Names()})"),
        < 5 => $"({Row()}.Name {random.Pick("-in", "-notin")} {random.Any(RowLists)}.Name)",
        < 6 => random.Pick($"$prices.ContainsKey({Text()})", $"($route -contains {Row()})", $"$order.Contains({random.Whole()})"),
        < 7 => $"([bool]{random.Pick(Names(), $"{Row()}.{Property()}", $"{random.Any(Tables)}{Key()}")})",
        _ => $"({random.Pick("[bool]", "-not ")}({List(depth - 1)}))",
    };

    public string Numbers(int depth) => random.Between(0, depth < 0 ? 5 : 25) switch
    {
        < 4 => random.Any(NumberLists),
        < 5 => random.Pick("0..2", "3..1", "(0..($n % 4))", $"{random.Any(Tables)}.Values"),
        < 6 => $"{random.Pick("$parts", "$json", "$tables", "$packed")}.{Property()}",
        < 9 => $"{Numbers(depth - 1)} | {Name("ForEach-Object", "%", "foreach")} {{ {OfNumber(() => Outputs(depth))} }}",
        < 12 => $"{Numbers(depth - 1)} | {Name("Where-Object", "?", "where")} {{ {OfNumber(() => Test(depth))} }}",
        < 15 => $"{RowList(depth - 1)} | ForEach-Object {{ {OfRow(() => Outputs(depth))} }}",
        < 16 => $"{RowList(depth - 1)} | {random.Pick("ForEach-Object", "Select-Object -ExpandProperty", "select -Expand")} {Property()}",
        < 17 => $"({RowList(depth - 1)}).{Property()}",
        < 19 => $"{Numbers(depth - 1)} | Sort-Object {SortOptions()}",
        < 20 => $"{Numbers(depth - 1)} | Select-Object {random.Pick("-Unique", Part())}",
        < 21 => $"({Numbers(depth - 1)}).Where({{ {OfNumber(() => Test(depth))} }})",
        < 22 => $"({Numbers(depth - 1)}).ForEach{{ {OfNumber(() => Outputs(depth))} }}",
        < 23 => $"({random.Pick("@", "@", "")}({Numbers(depth - 1)}) {random.Pick(Comparers)} {random.Number(0)})",
        < 24 => $"({random.Pick("@", "@", "")}({Numbers(depth - 1)}) + ({Numbers(depth - 1)}))",
        < 25 => $"{RowList(depth - 1)} | Group-Object {random.Several(1, 2, ", ", GroupKey)} {random.Pick("", "", "-NoElement")}" +
            " | ForEach-Object " + random.Pick("Count", "{ $_.Count + $_.Name.Length }", "{ ($_.Group | Measure-Object Cost -Sum).Sum }",
                "{ \"$($_.Values[-1])\".Length + $_.Values.Count }"),
        _ => $"{random.Any(Tables)}.GetEnumerator() | ForEach-Object {{ $_.Value * \"$($_.Key)\".Length }}",
    };

    public string RowList(int depth) => random.Between(0, depth < 0 ? 3 : 12) switch
    {
        < 4 => random.Any(RowLists),
        < 6 => $"{RowList(depth - 1)} | Where-Object {{ {OfRow(() => Test(depth))} }}",
        < 7 => $"{RowList(depth - 1)} | Where-Object " +
            random.Pick($"Zone {random.Pick("-eq", "-cne", "-gt")} north", $"Cpu {random.Pick(Comparers)} $n", "Cpu", "Cost -GE 2"),
        < 9 => $"{RowList(depth - 1)} | Sort-Object {random.Pick(NumberKey(depth), "Zone", "Zone, Cpu", "Name", SortKeys())} " +
            SortOptions(),
        < 10 => $"{RowList(depth - 1)} | Select-Object {Part()}",
        < 11 => $"({RowList(depth - 1)}).Where{{ {OfRow(() => Test(depth))} }}",
        < 12 => random.Pick($"$parts[({Indexes()})]", $"{Indexes()} | ForEach-Object {{ $csv[$_] }}"),
        _ => $"{Numbers(depth - 1)} | ForEach-Object {{ {random.Pick("[pscustomobject] ", "[pscustomobject] ", "")}" +
            $"@{{ Name = 'made'; Cpu = $_; Cost = {OfNumber(() => random.Number(0))}; Zone = $metal }} }}",
    };

    public string Row() => random.Chance(0.6) ? Rows[^1] : random.Any(Rows);

    public string Property() => random.Chance(0.99) ? random.Pick("Cpu", "Cost", "cpu") : random.Pick("Cots", "Name", "Length");

    public string Text() => random.Pick("$metal", "$picked.Name", "'north'", "'NORTH'", "$route[0].Zone", $"{Row()}.Name", "\"$metal\"");

    public string Key() => random.Pick("[$metal]", "[$metal]", ".$metal", ".steel", "['Oak']", $"[{Text()}]");

    /// <summary>Writes code in which a name holds a row.</summary>
    public string With(List<string> names, string name, Func<string> write)
    {
        names.Add(name);
        var code = write();
        names.RemoveAt(names.LastIndexOf(name));
        return code;
    }

    public string OfNumber(Func<string> write) =>
        WithoutItem(() => With(random.Numbers, "$_", () => With(random.Numbers, "$PSItem", write)));

    public string OfRow(Func<string> write) => WithoutItem(() => With(Rows, "$_", write));

    /// <summary>A nested block's $_ hides the outer one.</summary>
    private string WithoutItem(Func<string> write)
    {
        List<string>[] lists = [random.Numbers, Rows, NumberLists];
        var before = Array.ConvertAll(lists, names => names.ToArray());
        Array.ForEach(lists, names => names.RemoveAll(name => name.StartsWith("$_", StringComparison.Ordinal) || name == "$PSItem"));
        var code = write();
        for (var index = 0; index < lists.Length; index++)
        {
            lists[index].Clear();
            lists[index].AddRange(before[index]);
        }

        return code;
    }

    /// <summary>A cell of a table, in each way that one may be held.</summary>
    private string Cell()
    {
        string Index() => random.Pick("$order[0]", "$order[1]", "$order[2]", "1", "$jsonGrid[0][$order[0]]", "($order[0] / 2)");
        return random.Pick(
            $"{random.Pick("$matrix", "$wholeGrid", "$longGrid")}[{Index()}, {Index()}]", "$grid[$n % 2][$order[2]]",
            $"$jsonGrid[{Index()}][{Index()}]", $"(0 + $textGrid[{Index()}][{Index()}])", "$roads[$picked.Name][$route[0].Name]",
            $"(0 + $byPair[\"$({Index()})-$({Index()})\"])", $"(0 + $byPair[{Index()}])", "$jsonTable[$metal]",
            $"(0 + $csv[{Index()}].(('Cpu', 'Cost')[$order[0] % 2]))");
    }

    /// <summary>A read that finds another member than it seems to.</summary>
    private string Masked() => random.Pick(
        $"@({random.Pick("$stock", "($stock | Sort-Object Rank)", "$stock.Where{ $true }")}." +
            $"{random.Pick("Item", "Count", "Length", "Rank", "Add", "IsFixedSize")}).Count",
        $"{random.Pick("$masked", "$lathes")}{random.Pick("[$order[0] % 2].Cost", "[$order[0] % 2].Cpu", ".Cost[1]", ".Cpu[1]")}");

    private string Names() => random.Any(random.Chance(0.5) ? RowLists : NumberLists);

    private string List(int depth) => random.Chance(0.5) ? Numbers(depth) : RowList(depth);

    private string Name(params string[] names) => random.Chance(0.8) ? names[0] : random.Pick(names);

    private string Indexes() => "0..2 | Where-Object { $counts[$_] -gt 3 }";

    private string Part() => $"-{random.Pick("First", "First", "Last", "Skip")} {random.Pick("1", "2", "3", "$whole")}";

    private string GroupKey() =>
        random.Pick("Zone", "Name", "Cpu", "{ [int] $_.Cpu % 2 }", "{ if (2 -lt $_.Cpu) { [long] $_.Cpu } else { [int] $_.Cpu } }");

    private string SortKeys() => random.Several(1, 3, ", ", () =>
        $"@{{ {random.Pick("Expression", "e")} = {random.Pick("'Zone'", "'Cpu'", "{ 0 + $_.Cost }")}" +
        $"{random.Pick("", "; Descending = $true", "; desc = $false", "; Ascending = $true", "; a = $false")} }}");

    private string SortOptions() =>
        random.Pick("", "", "-Descending ", "-desc ")
        + random.Pick("", "", "", "-Unique", "-Stable", "-Top 2", "-Bottom 2", "-CaseSensitive");

    private string NumberKey(int depth) => random.Chance(0.75) ? Property() : $"{{ {OfRow(() => Term(depth))} }}";

    private string Term(int depth) => Rows[^1] == "$_" && random.Chance(0.6)
        ? $"{random.Number(0)} {random.Pick("*", "+", "-")} $_.{Property()}"
        : random.Number(Math.Min(depth, 1));

    private string Test(int depth) => random.Chance(0.15) ? Outputs(depth) : random.Truth(Math.Min(depth, 1));

    private string Outputs(int depth) => random.Between(0, 9) switch
    {
        < 7 => Term(depth),
        < 8 => $"if ({random.Truth(0)}) {{ {random.Pick(Term(depth), "return")} }}{random.Pick("", $"; {Term(depth)}")}",
        _ => $"({Term(depth)}), ({Term(depth)})",
    };

    private string Measure(string call)
    {
        var measure = random.Pick("Sum", "Sum", "Sum", "Average", "Maximum", "Minimum", "StandardDeviation");
        var switches = random.Chance(0.8) ? $"-{measure}" : random.Pick("-AllStats", "-Sum -Max", "");
        return random.Chance(0.9)
            ? $"({call} {switches}).{(random.Chance(0.9) ? measure : "Count")}"
            : $"({call} -{measure} | % {measure})";
    }
}
