#include "ambuplan/report/html.hpp"

#include <stdexcept>

namespace ambuplan::detail {

Html Html::trusted(std::string_view markup) {
    Html html;
    html.markup_ = markup;
    return html;
}

Html& Html::operator+=(const Html& more) {
    markup_ += more.markup_;
    return *this;
}

void Html::append_escaped(std::string_view text) {
    for (const char letter : text) {
        switch (letter) {
            case '&':
                markup_ += "&amp;";
                break;
            case '<':
                markup_ += "&lt;";
                break;
            case '>':
                markup_ += "&gt;";
                break;
            case '"':
                markup_ += "&quot;";
                break;
            case '\0':
                markup_ += "\uFFFD";
                break;
            default:
                markup_ += letter;
        }
    }
}

Html markup(const char* pattern, std::initializer_list<Html> parts) {
    std::string_view rest = pattern;
    Html html;
    for (const Html& part : parts) {
        const auto gap = rest.find("{}");
        if (gap == std::string_view::npos) throw std::logic_error(std::string("too many parts for ") + pattern);
        html += Html::trusted(rest.substr(0, gap));
        html += part;
        rest.remove_prefix(gap + 2);
    }
    if (rest.find("{}") != std::string_view::npos) throw std::logic_error(std::string("too few parts for ") + pattern);
    return html += Html::trusted(rest);
}

Html bullet_list(const std::vector<std::string>& items) {
    Html list;
    for (const auto& item : items) list += markup("<li>{}</li>\n", {item});
    return list.empty() ? list : markup("<ul>{}</ul>\n", {list});
}

Html table_html(std::string_view caption, const HtmlRows& rows) {
    Html head;
    for (const Html& cell : rows.front()) head += markup("<th scope=col>{}</th>", {cell});
    Html body;
    for (std::size_t row = 1; row < rows.size(); ++row) {
        Html cells = markup("<th scope=row>{}</th>", {rows[row].front()});
        for (std::size_t column = 1; column < rows[row].size(); ++column) {
            cells += markup("<td>{}</td>", {rows[row][column]});
        }
        body += markup("<tr>{}</tr>\n", {cells});
    }
    return markup(R"(<div class=scroll role=region tabindex=0 aria-label="{}">)"
                  "<table><thead><tr>{}</tr></thead>\n<tbody>{}</tbody></table></div>\n",
                  {caption, head, body});
}

Html chart_html(const Chart& chart) {
    std::string series;
    for (const auto& key : chart.series) series += (series.empty() ? "" : " ") + key;
    return markup(
        R"(<figure id="{}" data-chart="{}" data-series="{}" data-mark="{}">)"
        "<figcaption><h3>{}</h3><p>{}</p></figcaption>\n"
        "<details open><summary>The numbers</summary>{}</details></figure>\n",
        {chart.id, chart.kind, series, chart.mark, chart.title, chart.note, table_html(chart.title, chart.rows)});
}

Html section_html(std::string_view id, std::string_view title, const Html& body) {
    return body.empty() ? body : markup("<section id=\"{}\"><h2>{}</h2>\n{}</section>\n", {id, title, body});
}

}  // namespace ambuplan::detail
