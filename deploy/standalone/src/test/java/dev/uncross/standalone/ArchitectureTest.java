package dev.uncross.standalone;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import java.time.Clock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses CODE = ProductCode.CLASSES;

  @Test
  void theRulesNeedNoFrameworkInputOrOutput() {
    classes()
        .that()
        .resideInAPackage("dev.uncross.shared..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.uncross.shared..",
            "java.lang..",
            "java.math",
            "java.time..",
            "java.util..",
            "org.jspecify..",
            "")
        .check(CODE);
    noClasses()
        .that()
        .resideInAPackage("dev.uncross.shared..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Clock.class)
        .check(CODE);
  }

  @ParameterizedTest
  @CsvSource({
    "command,query",
    "query,command",
    "plumbing,command",
    "plumbing,query",
    "command,standalone",
    "query,standalone"
  })
  void aModuleKnowsNothingOfThoseBesideOrAboveIt(String module, String other) {
    noClasses()
        .that()
        .resideInAPackage("dev.uncross." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.uncross." + other + "..")
        .check(CODE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"command", "query"})
  void aServicesPackagesFormNoCycles(String service) {
    slices().matching("dev.uncross." + service + ".(*)..").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void businessTimeComesFromTheInjectedClock() {
    DescribedPredicate<JavaMethodCall> readsTheSystemClock =
        DescribedPredicate.describe(
            "read the system clock",
            call ->
                call.getName().equals("currentTimeMillis")
                    || (call.getTargetOwner().getPackageName().equals("java.time")
                        && call.getName().matches("now|system.*")));
    noClasses()
        .that()
        .resideInAnyPackage("dev.uncross.shared..", "dev.uncross.command..", "dev.uncross.query..")
        .should()
        .callMethodWhere(readsTheSystemClock)
        .check(CODE);
  }

  @Test
  void noFieldOfTheDomainIsAFloat() {
    noFields()
        .that()
        .areDeclaredInClassesThat()
        .resideInAnyPackage("dev.uncross.shared..", "dev.uncross.command..")
        .should()
        .haveRawType(double.class)
        .orShould()
        .haveRawType(float.class)
        .check(CODE);
  }

  @Test
  void theAuditCallsNoneOfTheCodeWhoseResultsItChecks() {
    DescribedPredicate<JavaMethodCall> appliesARule =
        DescribedPredicate.describe(
            "apply a rule",
            call ->
                call.getTargetOwner().getPackageName().startsWith("dev.uncross.shared")
                    && (call.getTargetOwner()
                            .getSimpleName()
                            .matches(
                                "Auction|Ladder|ProRata|Fees|Validity|WorkingDays|Amsterdam|.*State|OpenOrder")
                        || call.getName()
                            .matches(
                                "of|with|fees|cashChange|certificatesChange|times|rounded|plus|minus|allows|entitlement")));
    noClasses()
        .that()
        .resideInAPackage("dev.uncross.audit..")
        .should()
        .callMethodWhere(appliesARule)
        .check(CODE);
  }
}
