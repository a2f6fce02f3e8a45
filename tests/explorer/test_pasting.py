"""No paste is cut short in silence."""

import pytest
from driving import explorer
from textual import events


async def paste(driver, text):
    driver.app.post_message(events.Paste(text))
    await driver.settle()
    return driver.app.focused.value


@pytest.mark.slow
async def test_the_inspector_joins_lines_unless_a_number_may_be_broken():
    async with explorer() as driver:
        await driver.press("i")
        driver.app.screen.action_edit("form")
        await driver.press("end", "ctrl+u")
        assert await paste(driver, "1 1 1234\n567") == ""
        assert "within a number" in driver.notices
        assert await paste(driver, "[1, 1, -3,\r\n -1]") == "[1, 1, -3, -1]"
        await driver.press("enter")
        await driver.sees("148")


@pytest.mark.slow
async def test_another_field_refuses_several_lines():
    async with explorer() as driver:
        await driver.press("s")
        driver.app.screen.query_one("#bound").focus()
        await driver.press("end", "ctrl+u")
        assert await paste(driver, "1000000\n000") == ""
        assert "one line" in driver.notices
        assert await paste(driver, "\n1000\n") == "1000"
