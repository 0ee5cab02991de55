package dev.dmlw.compiler.hints;

import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.edits.Fix;
import dev.dmlw.compiler.syntax.Member;
import dev.dmlw.compiler.syntax.Members;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An {@code in each} that applies to no object. */
final class IdleRule {
    private IdleRule() {}

    static Stream<Hint> find(Survey survey) {
        return survey.index.idleRules().stream()
                .filter(head -> !head.file().isLibrary() && survey.belongsToDevice(head))
                .map(head -> (Member.InEach)
                        Members.around(survey.index.treeAt(head), head).getLast())
                .map(each -> new Hint(
                        Tag.LNOMATCH.at(
                                each.span(),
                                each.templates().stream()
                                        .map(name -> "'" + name.text() + "'")
                                        .collect(Collectors.joining(" and "))),
                        List.of(new Fix(
                                "Remove this 'in each'",
                                survey.edits(each.span()).remove(each)))));
    }
}
