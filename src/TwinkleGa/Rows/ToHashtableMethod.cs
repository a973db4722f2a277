using System.Collections;
using System.Collections.ObjectModel;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Rows;

/// <summary>$row.ToHashtable(). As a method it carries the row's origin where no exporter sees it.</summary>
internal sealed class ToHashtableMethod : PSMethodInfo
{
    public const string MemberName = "ToHashtable";

    public ToHashtableMethod(GenerationReport report)
    {
        Report = report;
        SetMemberName(MemberName);
    }

    public GenerationReport Report { get; }

    public override PSMemberTypes MemberType => PSMemberTypes.CodeMethod;

    public override string TypeNameOfValue => typeof(Hashtable).FullName!;

    public override Collection<string> OverloadDefinitions => [ToString()];

    public override PSMemberInfo Copy() => new ToHashtableMethod(Report);

    public override object Invoke(params object[] arguments)
    {
        var space = Report.Request.Problem.Space;
        var table = new Hashtable(StringComparer.OrdinalIgnoreCase);
        for (var index = 0; Report.Best is { } best && index < space.Variables.Count; index++)
        {
            table[space.Variables[index].Name] = space.Variables[index].ToArgument(space.Slice(best.Point, index));
        }

        return table;
    }

    public override string ToString() => "hashtable ToHashtable()";
}
