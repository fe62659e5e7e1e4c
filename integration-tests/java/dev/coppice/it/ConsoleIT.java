package dev.coppice.it;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.coppice.io.topology.Workbooks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The console in Chromium, against the packaged product. */
class ConsoleIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private static Playwright playwright;
    private static Browser browser;
    private final List<String> scriptErrors = new ArrayList<>();

    @BeforeAll
    static void openBrowser() {
        Path chromium = Path.of(Product.require("chromium"));
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright.chromium().launch(new BrowserType.LaunchOptions().setExecutablePath(chromium));
        PlaywrightAssertions.setDefaultAssertionTimeout((double) Product.PATIENCE.toMillis());
    }

    @AfterAll
    static void closeBrowser() {
        if (playwright != null) {
            playwright.close();
        }
    }

    @AfterEach
    void noScriptFailed() {
        browser.contexts().forEach(context -> context.close());
        assertEquals(List.of(), scriptErrors);
    }

    @Test
    void aGroupWhoseSourceIsDownIsNotCalledOptimal() {
        Page page = openTriangle("console-bound");
        assertThat(page.locator("#group")).containsText("proven optimal");

        Instance.shared().http().send("console-bound", "{'type':'node.down','node':'a'}");
        assertThat(page.locator("#group")).containsText("nobody is served");
        assertEquals(
                List.of(),
                Instance.shared()
                        .http()
                        .get("/v1/networks/console-bound/groups")
                        .json()
                        .findValues("lowerBound"));
    }

    @Test
    void aClickPreviewsAFailureAndOnlyASecondStepMakesItReal() {
        Page page = openTriangle("console-click");
        awaitDrawn(page, "tree", "a-m");

        clickLink(page, "a-m");
        assertThat(page.locator("#preview-banner")).hasText("Preview only: if link a-m fails");
        awaitDrawn(page, "would-add", "a-b", "b-m");
        assertEquals(
                1,
                Instance.shared()
                        .http()
                        .get("/v1/networks/console-click/plans/tv")
                        .json()
                        .path("cost")
                        .asInt());

        page.getByText("Fail it for real").click();
        page.locator("#question-yes").click();
        awaitDrawn(page, "tree", "a-b", "b-m");
        assertThat(page.locator("#group")).containsText("link.down");
        assertThat(page.locator("#preview-banner")).isHidden();
    }

    @Test
    void drainsAfterAPreviewAndSaysWhenItIsSafeToUnplug() {
        Page page = openTriangle("console-drain");
        awaitDrawn(page, "tree", "a-m");

        clickLink(page, "a-m");
        page.locator("#what-if .tabs").getByText("Drain").click();
        assertThat(page.locator("#preview-banner")).hasText("Preview only: if link a-m is drained");
        assertThat(page.locator("#what-if")).containsText("Members moved1");
        assertThat(page.locator("#what-if")).containsText("No group would stay on it");
        awaitDrawn(page, "would-add", "a-b", "b-m");
        assertThat(page.locator("#maintenance")).isHidden();

        page.getByText("Drain it").click();
        page.locator("#question-yes").click();
        awaitDrawn(page, "tree", "a-b", "b-m");
        assertThat(page.locator("#part-state")).containsText("unused: safe to unplug");
        assertThat(page.locator("#maintenance")).containsText("link a-m✓ safe to unplug");

        Instance.shared().http().send("console-drain", "{'type':'link.down','link':'b-m'}");
        assertThat(page.locator("#part-state")).containsText("not safe to unplug. It is still used by 1 group:tv");
        assertThat(page.locator("#group")).containsText("Still usesa-m");

        page.locator("#what-if .tabs").getByText("Undrain").click();
        page.getByText("Undrain it").click();
        page.locator("#question-yes").click();
        assertThat(page.locator("#maintenance")).isHidden();
    }

    @Test
    void saysWhyALinkIsDownAndWhichSourceIs() {
        Page page = openTriangle("console-down");
        awaitDrawn(page, "tree", "a-m");
        clickLink(page, "a-m");

        for (String reason : List.of("no light", "<b>miswired</b>")) {
            Instance.shared()
                    .http()
                    .send("console-down", "{'type':'link.down','link':'a-m','reason':'" + reason + "'}");
            assertThat(page.locator("#part-state")).containsText("Down: " + reason);
        }
        Instance.shared().http().send("console-down", "{'type':'source.down','group':'tv','node':'a'}");
        assertThat(page.locator("#group")).containsText("The source at a is down");
    }

    @Test
    void drawsAPairAndSaysWhyAMemberIsExposed() {
        Page page = openTriangle("console-pair");
        Instance.shared()
                .http()
                .send(
                        "console-pair",
                        "{'type':'link.upsert','link':'m-x','a':'m','b':'x','risks':['duct']}",
                        "{'type':'group.upsert','group':'tv','sources':[{'node':'a'}],'twin':'tv-b'}");
        assertThat(page.locator("#protection")).containsText("Routed alone");

        Instance.shared()
                .http()
                .send(
                        "console-pair",
                        "{'type':'group.upsert','group':'tv-b','sources':[{'node':'a'}],'twin':'tv'}",
                        "{'type':'member.join','group':'tv-b','member':'viewer','node':'m'}");
        awaitDrawn(page, "tree", "a-b", "a-m", "b-m");
        assertThat(page.locator("#protection")).containsText("1 member on two paths");

        page.getByText("Join a member").click();
        page.keyboard().type("remote");
        page.keyboard().press("Tab");
        page.keyboard().type("x\n");
        assertThat(page.locator("#protection"))
                .containsText("remote◎ exposedBoth copies passmBoth copies usem-xBoth copies lie induct");
        awaitDrawn(page, "shared", "m-x");
        assertThat(page.locator("#totals")).containsText("1 exposed");

        page.getByText("Rank risks").click();
        assertThat(page.locator("#failures")).containsText("duct1 lost · 1 cut");
        page.locator("#failures").getByText("duct").click();
        assertThat(page.locator("#what-if")).containsText("What if risk duct fails?");
        assertThat(page.locator("#what-if")).containsText("Members served−2");
    }

    @Test
    void showsEachDirectionAFlappingLinkAndATagThatNoLinkHas() {
        Page page = openTriangle("console-marks");
        Http http = Instance.shared().http();
        http.send(
                "console-marks",
                "{'type':'link.upsert','link':'a-b','a':'a','b':'b','cost':2,'tags':['red'],'reverse':{'cost':7,'capacityMbps':40}}",
                "{'type':'group.upsert','group':'tv','sources':[{'node':'a'}],'avoid':['Red']}");
        assertThat(page.locator("#group"))
                .containsText("No link has the tag \"Red\", so it avoids nothing. Did you mean \"red\"?");

        page.locator("#find-id").pressSequentially("a-b\n");
        assertThat(page.locator("#what-if td"))
                .hasText(new String[] {"a → b", "2", "0", "0", "b → a", "7", "0", "0 of 40"});

        for (int i = 0; i < 5; i++) {
            http.send("console-marks", "{'type':'link.down','link':'a-b'}", "{'type':'link.up','link':'a-b'}");
        }
        assertThat(page.locator("#maintenance")).containsText("link a-b↯ shunned");
        assertThat(page.locator("#part-state")).containsText("Shunned after 5 failures");
    }

    @Test
    void worksByKeyboardAndShowsIdsAsText() {
        Page page = openTriangle("console-keys");
        page.getByText("Join a member").press("Enter");
        page.keyboard().type(MARKUP);
        page.keyboard().press("Tab");
        page.keyboard().type("nowhere\n");
        assertThat(page.locator("#group"))
                .containsText(MARKUP + "▲ unreachableIts node \"nowhere\" is not in the topology.");
        assertThat(page.locator("main img")).hasCount(0);

        page.locator("#find-id").pressSequentially("b-m\n");
        assertThat(page.locator("#what-if")).containsText("No plan would change.");
        page.keyboard().press("Escape");
        assertThat(page.locator("#what-if")).isHidden();

        Download download = page.waitForDownload(
                () -> page.locator("#group button:text-is('dot')").press("Enter"));
        assertEquals("tv-dot.zip", download.suggestedFilename());

        Instance.shared().http().send("console-keys", "{'type':'link.down','link':'no-such'}");
        assertThat(page.locator("#rejections")).containsText("\"no-such\" is not known");
    }

    @Test
    void asksForATokenTakesAFileAndRecoversFromALostConnection(@TempDir Path data) {
        String token = "console-write-token-0123456789";
        try (Instance service = Instance.start("serve", data, Map.of("COPPICE_AUTH_WRITE_TOKEN", token))) {
            Page page = open(service.url() + "/");
            page.getByLabel("Token", new Page.GetByLabelOptions().setExact(true))
                    .fill(token);
            page.keyboard().press("Enter");
            assertThat(page.locator("#welcome")).isVisible();

            byte[] workbook = new Workbooks()
                    .sheet("Links", "from,to,cost / a,b,1 / b,c,2")
                    .bytes();
            Object file = page.evaluateHandle("""
                    encoded => {
                      const transfer = new DataTransfer();
                      transfer.items.add(new File([Uint8Array.from(atob(encoded), c => c.charCodeAt(0))], 'lab.xlsx'));
                      return transfer;
                    }""", Base64.getEncoder().encodeToString(workbook));
            page.dispatchEvent("body", "drop", Map.of("dataTransfer", file));
            page.locator("#question-yes:text-is('Import')").click();
            assertThat(page.locator("#totals")).containsText("3 nodes · 2 links");

            page.context().setOffline(true);
            assertThat(page.locator("#connection")).containsText("Not connected");
            service.http()
                    .with("Authorization", "Bearer " + token)
                    .send("lab", "{'type':'group.upsert','group':'meanwhile','sources':[{'node':'a'}]}");
            page.context().setOffline(false);
            assertThat(page.locator("#connection")).containsText("Live");
            assertThat(page.locator("#groups")).containsText("meanwhile");
        }
    }

    private Page openTriangle(String network) {
        Http http = Instance.shared().http();
        http.send(
                network,
                "{'type':'node.upsert','node':'a','lon':0,'lat':50}",
                "{'type':'node.upsert','node':'m','lon':10,'lat':50}",
                "{'type':'node.upsert','node':'b','lon':5,'lat':46}",
                "{'type':'link.upsert','link':'a-m','a':'a','b':'m'}",
                "{'type':'link.upsert','link':'a-b','a':'a','b':'b'}",
                "{'type':'link.upsert','link':'b-m','a':'b','b':'m'}",
                "{'type':'group.upsert','group':'tv','sources':[{'node':'a'}]}",
                "{'type':'member.join','group':'tv','member':'viewer','node':'m'}");
        http.await(
                "/v1/networks/" + network,
                it -> it.path("links").size() == 3 && it.at("/totals/cost").asInt() == 1);
        return open(Instance.shared().url() + "/#network=" + network);
    }

    private Page open(String url) {
        Page page = browser.newContext().newPage();
        page.setDefaultTimeout((double) Product.PATIENCE.toMillis());
        page.onPageError(scriptErrors::add);
        page.navigate(url);
        return page;
    }

    /** The map is a canvas, so the test asks Cytoscape, which registers itself on its container, what it has drawn. */
    private static void awaitDrawn(Page page, String kind, String... links) {
        Product.await().until(() -> page.evaluate("""
                        kind => document.getElementById('trees')._cyreg.cy.edges('.' + kind)
                          .map(edge => `${edge.source().data('name')}-${edge.target().data('name')}`).sort()""", kind), List.of(links)::equals);
    }

    private static void clickLink(Page page, String link) {
        List<?> point = (List<?>) page.evaluate("""
                link => {
                  const map = document.getElementById('map');
                  const [a, b] = map._cyreg.cy.$id('link ' + link).connectedNodes().map(node => node.renderedPosition());
                  const { x, y } = map.getBoundingClientRect();
                  return [x + (a.x + b.x) / 2, y + (a.y + b.y) / 2];
                }""", link);
        page.mouse().click(((Number) point.get(0)).doubleValue(), ((Number) point.get(1)).doubleValue());
    }
}
