using System.Collections;
using System.Management.Automation.Language;
using TwinkleGa.Arguments;
using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Scripts.Checks;

/// <summary>
/// Follows the captured values and the problem's variables through a script without running it, to find each expression's
/// <see cref="Samples"/>. Whatever it cannot follow is unknown, and no check speaks of that.
/// </summary>
internal sealed class ValueInference
{
    private static readonly string[] Statistics = ["Sum", "Average", "Maximum", "Minimum", "StandardDeviation"];

    private readonly Dictionary<Ast, object?[]> _known = [];
    private readonly VariableInference _variables;
    private readonly HashSet<string> _writtenKeys;

    /// <param name="currentItem">The samples of the block's own $_.</param>
    public ValueInference(CapturedScript script, SearchSpace space, object?[] currentItem)
    {
        Script = script;
        Calls = new CallGraph(script);
        var outside = script.Variables.ToDictionary(
            variable => variable.Key,
            variable => variable.Value is null ? Samples.Unknown : [variable.Value],
            StringComparer.OrdinalIgnoreCase);
        foreach (var (input, index) in script.Inputs.Select((input, index) => (input, index)))
        {
            var column = script.OtherColumns.Contains(input) ? [.. Samples.List(Samples.Real), .. Samples.Unknown] : Samples.Real;
            outside[input] = index < space.Variables.Count ? OfVariable(space.Variables[index]) : column;
        }

        outside["_"] = currentItem;
        _variables = new VariableInference(Calls, outside, Of);
        _writtenKeys = new(Calls.Nodes.Where(Syntax.IsWritten).Select(Syntax.KeyOf).OfType<string>(), StringComparer.OrdinalIgnoreCase);
    }

    public CapturedScript Script { get; }

    public CallGraph Calls { get; }

    public static bool IsMath(MemberExpressionAst member) =>
        member.Expression is TypeExpressionAst type && type.TypeName.GetReflectionType() == typeof(Math);

    public static object?[] Converted(object?[] samples, Type type) => type switch
    {
        _ when type == typeof(int) => Samples.Whole,
        _ when type == typeof(double) => Samples.Real,
        _ when type == typeof(double[]) => Samples.List(Samples.Real),
        _ when type == typeof(object[]) || type == typeof(Array) || type == typeof(PSObject[]) => Samples.List(Samples.Elements(samples)),
        _ when type == typeof(string) => [Placeholder.WrittenText],
        _ => type == typeof(PSObject) || type == typeof(Hashtable) ? samples : Samples.Unknown,
    };

    /// <summary>The samples of an expression, a statement's output or a block's.</summary>
    public object?[] Of(Ast node)
    {
        // Marking it first ends a definition that leads back to itself.
        if (_known.TryAdd(node, Samples.Unknown) && RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            _known[node] = Infer(node);
        }

        return _known[node];
    }

    private static object?[] OfVariable(Variable variable)
    {
        var numbers = variable.ElementType == typeof(double) ? Samples.Real : Samples.Whole;
        var keys = variable.Domain.Declaration.Keys;
        return variable.Domain.Form switch
        {
            ValueForm.Number => numbers,
            ValueForm.Numbers => Samples.List(numbers),
            ValueForm.Item => [.. variable.Items!],
            ValueForm.IndexedItems or ValueForm.FlaggedItems => Samples.List([.. variable.Items!]),
            ValueForm.Keyed => Table(keys!.Rows, Table(keys.Columns, variable.Items is null ? numbers : [.. variable.Items])),
            ValueForm.Groups => Table(variable.Domain.Declaration.Into, Samples.List([.. variable.Items!])),
        };
    }

    /// <summary>The same samples under each key; without keys, the samples themselves.</summary>
    private static object?[] Table(KeyList? keys, object?[] values)
    {
        var fields = keys?.Texts.ToDictionary(
            key => key, key => KeyedValue.Members.Contains(key) ? Samples.Unknown : values, StringComparer.OrdinalIgnoreCase);
        return fields is null ? values : [new FieldsSample(fields, IsTable: true)];
    }

    private static object?[] Measured(CommandAst command)
    {
        var fields = Statistics.Where(name => PipelineSyntax.Has(command, name) || PipelineSyntax.Has(command, "AllStats"))
            .ToDictionary(name => name, _ => Samples.Unknown, StringComparer.OrdinalIgnoreCase);
        if (fields.Count == 0)
        {
            return Samples.Unknown;
        }

        fields["Count"] = Samples.Whole;
        fields["Property"] = Samples.Unknown;
        return [new FieldsSample(fields, IsTable: false)];
    }

    private object?[] Infer(Ast node) => node switch
    {
        StringConstantExpressionAst or ExpandableStringExpressionAst => [Placeholder.WrittenText],
        ConstantExpressionAst constant => [constant.Value],
        VariableExpressionAst variable => _variables.Of(variable),
        UsingExpressionAst use => Of(use.SubExpression),
        ParenExpressionAst group => Of(group.Pipeline),
        SubExpressionAst group => Of(group.SubExpression),
        ArrayExpressionAst group => Samples.List(Samples.Elements(Of(group.SubExpression))),
        ArrayLiteralAst list => Samples.List(Samples.Union(list.Elements.Select(Of))),
        HashtableAst table => Fields(table, isTable: true),
        ConvertExpressionAst { Child: HashtableAst table } cast when cast.Type.TypeName.Name.ToUpperInvariant() is var type
            && type is "ORDERED" or "PSCUSTOMOBJECT" => Fields(table, isTable: type == "ORDERED"),
        ConvertExpressionAst cast => Converted(Of(cast.Child), cast.StaticType),
        InvokeMemberExpressionAst call => OfMethod(call),
        MemberExpressionAst { Static: false } member when Syntax.KeyOf(member) is { } name => Member(Of(member.Expression), name),
        MemberExpressionAst { Static: false } member => ComputedMember(member),
        IndexExpressionAst index => OfIndex(index),
        MemberExpressionAst constant when IsMath(constant) => Samples.Real,
        UnaryExpressionAst { TokenKind: TokenKind.Minus } negation => Computed(negation.Child),
        BinaryExpressionAst binary => OfOperator(binary),
        CommandExpressionAst statement => Of(statement.Expression),
        PipelineAst pipeline => Of(pipeline.PipelineElements[^1]),
        CommandAst command => OfCommand(command),
        ReturnStatementAst { Pipeline: { } value } => Of(value),
        AssignmentStatementAst { Parent: NamedBlockAst or StatementBlockAst } => [],
        ThrowStatementAst or ReturnStatementAst or FunctionDefinitionAst => [],
        IfStatementAst choice =>
            Samples.Union(choice.Clauses.Select(clause => clause.Item2).Append(choice.ElseClause).OfType<Ast>().Select(Of)),
        LoopStatementAst loop => Samples.Output(Samples.Elements(Of(loop.Body))),
        StatementBlockAst block => Samples.Union(block.Statements.Select(Of)),
        ScriptBlockAst { BeginBlock: null, ProcessBlock: null, EndBlock: { } block } => Samples.Union(block.Statements.Select(Of)),
        _ => Samples.Unknown,
    };

    private object?[] Member(object?[] owners, string name) => _writtenKeys.Contains(name) ? Samples.Unknown : Samples.Member(owners, name);

    private object?[] ComputedMember(MemberExpressionAst member)
    {
        var names = Of(member.Member).Select(name => Values.Unwrap(name) as string).Distinct().ToList();
        return names.Contains(null) ? Samples.Unknown : Samples.Union(names.Select(name => Member(Of(member.Expression), name!)));
    }

    private object?[] Fields(HashtableAst table, bool isTable)
    {
        var fields = new Dictionary<string, object?[]>(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value) in table.KeyValuePairs)
        {
            if (key is not StringConstantExpressionAst name || name.Value.Equals("PSTypeName", StringComparison.OrdinalIgnoreCase))
            {
                return Samples.Unknown;
            }

            fields[name.Value] = Of(value) is { Length: > 0 } samples ? samples : Samples.Unknown;
        }

        return [new FieldsSample(fields, isTable)];
    }

    private object?[] OfIndex(IndexExpressionAst index) => Syntax.KeyOf(index) is { } key && !Of(index.Target).Any(Samples.IsList)
        ? Member(Of(index.Target), key)
        : Samples.Entries(Of(index.Target));

    private object?[] OfOperator(BinaryExpressionAst binary) => binary.Operator switch
    {
        TokenKind.Format or TokenKind.Join => [Placeholder.WrittenText],
        TokenKind.DotDot => Samples.List(Samples.Whole),
        TokenKind.Divide when !Samples.HasReal(Computed(binary.Left, binary.Right)) => Samples.MaybeReal,
        TokenKind.Plus or TokenKind.Minus or TokenKind.Multiply or TokenKind.Divide or TokenKind.Rem => Computed(binary.Left, binary.Right),
        _ => Samples.Unknown,
    };

    /// <summary>The result of arithmetic that keeps whole numbers whole.</summary>
    private object?[] Computed(params IReadOnlyList<Ast> operands) =>
        (operands.Select(Of).All(Samples.AreNumbers), operands.Select(Of).Any(Samples.HasReal)) switch
        {
            (true, var hasReal) => hasReal ? Samples.Real : Samples.Whole,
            (_, var hasReal) => hasReal ? Samples.MaybeReal : Samples.Unknown,
        };

    private object?[] OfMethod(InvokeMemberExpressionAst call) => call.Arguments switch
    {
        not null when IsMath(call) && call.IsMethod("Abs", "Max", "Min", "Clamp") => Computed(call.Arguments),
        [_] when call.IsMethod("Floor", "Ceiling", "Truncate", "Sign", "Round") => Samples.Unknown,
        _ when IsMath(call) => Samples.MaybeReal,
        _ when call.IsMethod("ToString") => [Placeholder.WrittenText],
        [_] when call.IsMethod("Where") => Samples.Output(Samples.Elements(Of(call.Expression))),
        [ScriptBlockExpressionAst block] when call.IsMethod("ForEach") => Samples.Output(Samples.Elements(Of(block.ScriptBlock))),
        _ => Samples.Unknown,
    };

    private object?[] OfCommand(CommandAst command)
    {
        if (Calls.Callee(command) is { } function)
        {
            return Samples.Output(Samples.Elements(Of(function)));
        }

        if (command.CommandElements.Any(element => element is VariableExpressionAst { Splatted: true }))
        {
            return Samples.Unknown;
        }

        var input = PipelineSyntax.Upstream(command) is { } source ? Samples.Elements(Of(source)) : Samples.Unknown;
        var property = PipelineSyntax.Properties(command).FirstOrDefault()?.Value;
        return (Calls.BuiltIn(command), command.CommandElements) switch
        {
            ("Import-Csv", _) => Samples.Output([Placeholder.CsvRow]),
            ("Where-Object" or "Sort-Object", _) => Samples.Output(input),
            ("Measure-Object", _) => Measured(command),
            ("ForEach-Object", [_, ScriptBlockExpressionAst block]) => Samples.Output(Samples.Elements(Of(block.ScriptBlock))),
            ("ForEach-Object", [_, _]) when property is not null => Samples.Output(Samples.Elements(Member(input, property))),
            ("Select-Object", [_, _, _]) when property is not null && PipelineSyntax.Has(command, "ExpandProperty") =>
                Samples.Output(Samples.Elements(Member(input, property))),
            ("Select-Object", [_, _, _]) when PipelineSyntax.Has(command, "First") || PipelineSyntax.Has(command, "Last") =>
                Samples.Output(input),
            _ => Samples.Unknown,
        };
    }
}
