using System.Collections;
using System.Collections.Specialized;

namespace TwinkleGa.Arguments;

/// <summary>A constraint or a precondition, with the name that a dictionary gave it.</summary>
internal sealed record NamedBlock(string? Name, ScriptBlock Block)
{
    /// <summary>Reads blocks, and dictionaries of names and blocks.</summary>
    public static List<NamedBlock> Read(object[] given, string parameter)
    {
        return [.. given.Select(Values.Unwrap).SelectMany(entry => entry switch
        {
            IOrderedDictionary => Entries(entry),

            // A hashtable's own order differs between processes, and an order by name would tie a journal to the names.
            IDictionary => Entries(entry).OrderBy(named => named.Block.Ast.Extent.StartOffset)
                .ThenBy(named => named.Block.ToString(), StringComparer.Ordinal).ThenBy(named => named.Name, StringComparer.Ordinal),
            _ => Blocks(null, entry),
        })];

        IEnumerable<NamedBlock> Entries(object table) => Values.Fields(table).SelectMany(field => Blocks(field.Key, field.Value));

        IEnumerable<NamedBlock> Blocks(string? name, object? value) => (Values.AsList(value) ?? [value]).Select(block => new NamedBlock(
            string.IsNullOrWhiteSpace(name) ? null : name,
            block as ScriptBlock ?? throw Fault.Argument($"Invalid{parameter}",
                $"-{parameter} was given {Values.Describe(block)}{(name is null ? "" : $" for '{name}'")}. Give script blocks such as " +
                $"{{ $x -le 5 }}, or a dictionary of names and blocks such as @{{ Budget = {{ $x -le 5 }} }}.")));
    }

    /// <summary>How messages name it.</summary>
    public string Role(string kind, int index) => Name is null ? $"{kind} {index + 1}" : $"{kind} {index + 1} ({Name})";
}
