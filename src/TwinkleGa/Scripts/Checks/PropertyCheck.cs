using System.Collections;
using System.Management.Automation.Language;
using System.Reflection;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts.Checks;

/// <summary>Finds properties, keys, measurements and elements that do not exist, which PowerShell reads as $null.</summary>
/// <param name="objective">For a constraint, the script that gives its $_.</param>
internal sealed class PropertyCheck(ValueInference values, SearchSpace space, CapturedScript? objective)
{
    private const string Consequence = "PowerShell would take it as 0.";
    private const int MostNamesShown = 12;

    public IEnumerable<Finding> Findings() => values.Calls.Nodes.SelectMany(Check).OfType<Finding>();

    private static Finding? MissingConstant(MemberExpressionAst read, Type type, string name)
    {
        var names = type.GetMembers(BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy)
            .Select(member => member.Name).Append("new").ToList();
        return names.Contains(name, StringComparer.OrdinalIgnoreCase)
            ? null
            : new(read, $"[{type.Name}] has no '{name}'; {Consequence} Did you mean {Spelling.Nearest(name, names)}?");
    }

    private static bool IsCustomObject(object? sample) => Values.Unwrap(sample) is PSObject or FieldsSample { IsTable: false };

    /// <summary>True where a script gives an object a property or key of this name.</summary>
    private static bool Adds(Ast node, string name) => node switch
    {
        CommandAst command when "Add-Member".Equals(command.GetCommandName(), StringComparison.OrdinalIgnoreCase) => Mentions(node, name),
        InvokeMemberExpressionAst call when call.Member.Extent.Text.Contains("Add", StringComparison.OrdinalIgnoreCase) =>
            call.Arguments is [var first, ..] && Mentions(first, name),
        _ => Syntax.IsWritten(node) && name.Equals(Syntax.KeyOf(node), StringComparison.OrdinalIgnoreCase),
    };

    private static bool Mentions(Ast node, string name) =>
        node.All<StringConstantExpressionAst>().Any(text => text.Value.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static Ast UserOf(Ast read) =>
        read.Ancestors().First(parent => parent is not (ParenExpressionAst or PipelineAst or CommandExpressionAst or UsingExpressionAst));

    private static bool IsComparedWithNull(Ast read) => UserOf(read) switch
    {
        BinaryExpressionAst { Operator: TokenKind.Is or TokenKind.IsNot } => true,
        BinaryExpressionAst binary when binary.Operator.ToString() == "QuestionQuestion" => binary.Left.Encloses(read),
        BinaryExpressionAst binary => Array.Exists([binary.Left, binary.Right], side => Syntax.IsVariable(side, "null")),
        InvokeMemberExpressionAst call => call.Member.Extent.Text.StartsWith("IsNull", StringComparison.OrdinalIgnoreCase),
        _ => false,
    };

    private static bool IsCondition(Ast read) => UserOf(read) switch
    {
        IfStatementAst or WhileStatementAst => true,
        UnaryExpressionAst { TokenKind: TokenKind.Not or TokenKind.Exclaim } => true,
        BinaryExpressionAst { Operator: TokenKind.And or TokenKind.Or } => true,
        var other => Syntax.IsTernary(other) && other.Extent.StartOffset == read.Extent.StartOffset,
    };

    private IEnumerable<Finding?> Check(Ast node) => node switch
    {
        InvokeMemberExpressionAst { Arguments: [StringConstantExpressionAst name] } call when call.IsMethod("ForEach") =>
            [Missing(call, Samples.Elements(values.Of(call.Expression)), name.Value)],
        InvokeMemberExpressionAst => [],
        MemberExpressionAst { Static: true, Expression: TypeExpressionAst owner } read
            when owner.TypeName.GetReflectionType() is { } type && Syntax.KeyOf(read) is { } name => [MissingConstant(read, type, name)],
        MemberExpressionAst { Static: false } read =>
            Keys(read, read.Member).Select(name => Hidden(read, name) ?? Missing(read, values.Of(read.Expression), name)),
        IndexExpressionAst read when !Syntax.IsWritten(read) => CheckIndex(read),
        CommandAst command when values.Calls.BuiltIn(command) is not (null or "Select-Object" or "Import-Csv")
            && PipelineSyntax.Upstream(command) is { } source =>
            PipelineSyntax.Properties(command).Select(name => Missing(command, Samples.Elements(values.Of(source)), name.Value)),
        _ => [],
    };

    /// <summary>The names that a read surely asks for: the one that it spells out, or each of a choice's or a captured text.</summary>
    private IEnumerable<string> Keys(Ast read, Ast key)
    {
        if (Syntax.KeyOf(read) is { } name)
        {
            return [name];
        }

        // A table may well hold only some of the keys, where the block asks before it computes.
        var isUnconditional = UserOf(read) is BinaryExpressionAst { Operator: TokenKind.Plus or TokenKind.Minus or TokenKind.Multiply }
            or BinaryExpressionAst { Operator: TokenKind.Divide }
            && !values.Calls.Nodes.Any(node => node is IfStatementAst or SwitchStatementAst || Syntax.IsTernary(node));
        var isGiven = key is VariableExpressionAst variable && (values.Script.Variables.ContainsKey(variable.Name())
            || values.Script.Inputs.Contains(variable.Name(), StringComparer.OrdinalIgnoreCase));
        return isUnconditional && isGiven ? values.Of(key).Select(Values.Unwrap).OfType<string>().Where(text => text.Length > 0) : [];
    }

    private IEnumerable<Finding?> CheckIndex(IndexExpressionAst read)
    {
        var targets = values.Of(read.Target);
        var keys = values.Of(read.Index);
        if (targets.Length > 0 && targets.All(IsCustomObject) && keys.Any(key => Values.Unwrap(key) is string or Placeholder.WrittenText))
        {
            var cure = $"{read.Target.Extent.Text}.{read.Index.Extent.Text}";
            return [new(read, $"Brackets read a table's keys, not an object's properties; {Consequence} Write {cure}.")];
        }

        if (read.Index is ConstantExpressionAst { Value: int index } && LengthOf(read.Target) is { } length && index >= length)
        {
            var advice = $"{read.Target.Extent.Text} has {length} elements, numbered from 0 to {length - 1}; {Consequence}";
            return IsComparedWithNull(read) || values.Calls.Around(read).Any(around => around is IfStatementAst) ? [] : [new(read, advice)];
        }

        return targets.All(target => Values.Unwrap(target) is IDictionary or FieldsSample)
            ? Keys(read, read.Index).Select(key => Missing(read, targets, key))
            : [];
    }

    private int? LengthOf(ExpressionAst list)
    {
        if (values.Of(list) is [var only] && Values.Unwrap(only) is Array { Rank: 1, Length: > 0 } array)
        {
            return array.Length;
        }

        var vector = space.Variables.FirstOrDefault(variable => Syntax.IsVariable(list, variable.Name));
        var isAsGiven = vector is not null && values.Calls.BodyOf(list) == values.Script.Ast && values.Of(list) is [ListSample]
            && !values.Calls.Nodes.Any(node => Syntax.IsVariable(node, vector.Name) && Syntax.IsWritten(node));
        return isAsGiven ? vector!.Dimension : null;
    }

    private Finding? Hidden(MemberExpressionAst read, string name)
    {
        var rows = values.Of(read.Expression);
        if (!Samples.Hide(rows, name) || IsLoopBound(read))
        {
            return null;
        }

        var list = read.Expression.Extent.Text;
        var other = name.Equals("Count", StringComparison.OrdinalIgnoreCase) ? "Length" : "Count";
        var count = IsSize(name) && !Samples.Hide(rows, other) ? $" For the number of rows, write @({list}).{other}." : "";
        return new(read, $"That is the list's own {name}, not the column. For the column, write ({list} | ForEach-Object {name}).{count}");

        static bool IsSize(string member) => member.ToUpperInvariant() is "COUNT" or "LENGTH";

        // `$i -lt $rows.Count` in a loop's test, and `0..($rows.Count - 1)`, do mean the number of rows.
        bool IsLoopBound(Ast size) => IsSize(name) && size.Ancestors().Any(around =>
            around is BinaryExpressionAst { Operator: TokenKind.DotDot }
            || (around is LoopStatementAst { Condition: { } test } and not ForEachStatementAst && test.Encloses(size)));
    }

    private Finding? Missing(Ast read, object?[] owners, string name)
    {
        if (name.Length == 0 || !Samples.Lack(owners, name))
        {
            return null;
        }

        var names = Samples.Names(owners).ToList();
        var nearest = Spelling.Nearest(name, names);
        if (IsOptional(name, isNearMiss: nearest is not null && IsNearMiss(name, nearest)) || IsAddedLater(name))
        {
            return null;
        }

        var isMeasurement = objective is not null && read is MemberExpressionAst { Expression: VariableExpressionAst item }
            && Syntax.IsCurrentItem(item) && names.Contains("Value");
        var subject = isMeasurement ? $"$_ is the objective's output, which has no '{name}'" : $"There is no '{name}'";
        var shown = string.Join(", ", names.Take(MostNamesShown)) + (names.Count > MostNamesShown ? ", ..." : "");
        var advice = nearest is null ? "" : $" Did you mean {nearest}?";
        return new(read, $"{subject}{(names.Count > 0 ? $", only {shown}" : "")}; {Consequence}{advice}");
    }

    /// <summary>The same letters in another order, or all but one of them.</summary>
    private static bool IsNearMiss(string typed, string meant)
    {
        const int ShortestTelling = 4;
        var left = meant.ToUpperInvariant().ToList();
        var extra = typed.ToUpperInvariant().Count(letter => !left.Remove(letter));
        return typed.Length >= ShortestTelling && extra <= 1 && left.Count <= 1;
    }

    /// <summary>True when the script allows for the name's absence. A bare condition does so only if it is no typing slip.</summary>
    private bool IsOptional(string name, bool isNearMiss) => values.Calls.Nodes.Any(node => node switch
    {
        InvokeMemberExpressionAst call => call.Member.Extent.Text.StartsWith("Contains", StringComparison.OrdinalIgnoreCase)
            && Mentions(call, name),
        BinaryExpressionAst { Operator: TokenKind.Icontains or TokenKind.Inotcontains or TokenKind.Iin or TokenKind.Inotin } test =>
            Array.Exists([test.Left, test.Right], side => side is StringConstantExpressionAst && Mentions(side, name)),
        _ => name.Equals(Syntax.KeyOf(node), StringComparison.OrdinalIgnoreCase)
            && (IsComparedWithNull(node) || (IsCondition(node) && !isNearMiss)),
    });

    /// <summary>Objects are captured by reference, so the script around the block may add to one after the problem is made.</summary>
    private bool IsAddedLater(string name)
    {
        var bodies = values.Calls.Bodies.Concat(objective?.Bodies ?? []);
        var files = bodies.Select(body => body.Ancestors().LastOrDefault() ?? body).Distinct();
        var mayBeMeasured = objective?.Bodies.SelectMany(body => body.All<HashtableAst>()).SelectMany(table => table.KeyValuePairs)
            .Any(field => Mentions(field.Item1, name));
        return mayBeMeasured == true || files.Any(file => file.Find(node => Adds(node, name), searchNestedScriptBlocks: true) is not null);
    }
}
