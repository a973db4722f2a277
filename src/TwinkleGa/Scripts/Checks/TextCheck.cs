using System.Management.Automation.Language;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts.Checks;

/// <summary>Finds numbers that are still text, as those of a CSV file are, where PowerShell would treat them as text.</summary>
internal sealed class TextCheck(ValueInference values)
{
    private const string Compares = "compares it as text, where '100' is less than '20'";
    private const string Equates = "compares it as text, where '1.50' is not 1.5";
    private const string Repeats = "repeats it: '12' * 3 is '121212'";
    private const string Joins = "joins to it: '12' + 3 is '123'";

    private static readonly string[] Orderings = ["lt", "le", "gt", "ge"];

    public IEnumerable<Finding> Findings() => values.Calls.Nodes.Select(Check).OfType<Finding>();

    /// <summary>One of the numbers, where all samples are text and all that are not blank are numbers; otherwise null.</summary>
    private static string? NumericText(object?[] samples)
    {
        var filled = samples.Select(Values.Unwrap).Where(sample => sample is not (null or "")).ToList();
        var numbers = filled.OfType<string>().Where(IsNumeric).ToList();

        // A column of numbers may have a few cells such as 'n/a'.
        return filled.TrueForAll(sample => sample is string) && 2 * numbers.Count > filled.Count ? numbers[0] : null;
    }

    private static bool IsNumeric(string text) => Values.ParseInvariant(text) is { } number && double.IsFinite(number);

    private static bool IsMeantAsText(object?[] samples) =>
        samples.Any(sample => Values.Unwrap(sample) is string or Placeholder.WrittenText) && NumericText(samples) is null;

    private static bool HasOtherSpelling(object?[] samples) => samples.Select(Values.Unwrap).OfType<string>()
        .Any(text => Values.ParseInvariant(text) is { } number && Values.Text(number) != text);

    private Finding? Check(Ast node) => node switch
    {
        BinaryExpressionAst binary => CheckOperator(binary, binary.Left, binary.Operator, binary.Right),
        AssignmentStatementAst update => CheckOperator(update, update.Left, update.Operator, update.Right),
        CommandAst command => CheckCommand(command),
        _ => null,
    };

    private Finding? CheckOperator(Ast place, ExpressionAst left, TokenKind operation, Ast right)
    {
        var effect = operation switch
        {
            TokenKind.Ilt or TokenKind.Ile or TokenKind.Igt or TokenKind.Ige => Compares,
            TokenKind.Clt or TokenKind.Cle or TokenKind.Cgt or TokenKind.Cge => Compares,
            TokenKind.Ieq or TokenKind.Ine or TokenKind.Ceq or TokenKind.Cne => Equates,
            TokenKind.Multiply or TokenKind.MultiplyEquals => Repeats,
            TokenKind.Plus or TokenKind.PlusEquals => Joins,
            _ => null,
        };
        if (effect is null || (effect == Joins && values.Of(left).Any(IsSurelyList)))
        {
            return null;
        }

        var lefts = Samples.Flatten(values.Of(left));
        var example = NumericText(lefts);
        if (example is null && !(lefts.Length > 0 && lefts.All(sample => sample is Placeholder.CsvCell)))
        {
            return null;
        }

        var rights = Samples.Flatten(values.Of(right));
        var isMistake = effect switch
        {
            Equates => Samples.AreNumbers(rights)
                && (HasOtherSpelling(lefts) || (Samples.HasReal(rights) && right is not ConstantExpressionAst)),
            Repeats => !values.Of(left).Any(IsSurelyList),
            _ when example is null => effect == Joins ? Samples.HasReal(rights) : Samples.AreNumbers(rights),
            _ => !IsMeantAsText(rights) && !BuildsText(place),
        };
        var subject = left.Extent.Text;
        var cure = place is AssignmentStatementAst ? $"Start {subject} as a number, as in {subject} = 0.0 or with [double]."
            : $"Write [double{(values.Of(left).Any(IsSurelyList) ? "[]" : "")}] {subject}.";
        return isMistake ? new(place, $"{subject} is text{Example(example)}, so PowerShell {effect}. {cure}") : null;
    }

    private static bool IsSurelyList(object? sample) => Samples.IsList(sample) && sample is not ListSample { MayBeSingle: true };

    private static string Example(string? text) => text is null ? " from a CSV file" : $", such as {Values.Describe(text)}";

    /// <summary>True for the start of a sum that goes on with text, as in $row.Id + $n + '.log'.</summary>
    private bool BuildsText(Ast place) => place.Ancestors()
        .TakeWhile(parent => parent is BinaryExpressionAst { Operator: TokenKind.Plus })
        .Any(sum => IsMeantAsText(values.Of(((BinaryExpressionAst)sum).Right)));

    private Finding? CheckCommand(CommandAst command)
    {
        var name = values.Calls.BuiltIn(command);
        var isOrdering = name == "Where-Object" && command.CommandElements.OfType<CommandParameterAst>()
            .Any(parameter => Orderings.Contains(parameter.ParameterName, StringComparer.OrdinalIgnoreCase));
        if ((name != "Sort-Object" && !isOrdering) || PipelineSyntax.Upstream(command) is not { } source)
        {
            return null;
        }

        var rows = Samples.Elements(values.Of(source));
        foreach (var property in PipelineSyntax.Properties(command).Select(property => property.Value))
        {
            var cells = Samples.Member(rows, property);
            if (NumericText(cells) is { } example && !SortsAlike(cells, name))
            {
                var cure = $"Give it a block with [double] $_.{property}.";
                return new(command, $"{property} is text{Example(example)}, so {name} {Compares}. {cure}");
            }
        }

        var key = command.CommandElements.OfType<ScriptBlockExpressionAst>().FirstOrDefault()?.ScriptBlock;
        var keys = key is null ? rows : values.Of(key);
        return name == "Sort-Object" && NumericText(keys) is { } first && !SortsAlike(keys, name)
            ? new(command, $"What it sorts by is text{Example(first)}, so {name} {Compares}. Sort by a block that starts with [double].")
            : null;
    }

    /// <summary>Whole numbers of one length, such as years or padded codes, have the same order as text.</summary>
    private static bool SortsAlike(object?[] cells, string? command) => command == "Sort-Object"
        && cells.Select(Values.Text).All(text => text.Length == Values.Text(cells[0]).Length && text.All(char.IsAsciiDigit));
}
