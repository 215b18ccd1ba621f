#include "ui/report/report_pages.h"

#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QTextBlock>
#include <QTextCursor>

namespace caspian::ui {
namespace {

constexpr int pageHeight = 990;

/// Moves a heading or a figure to the next page if a page would end before the text or the caption that belongs to it.
void keepWithNext(QTextDocument& document) {
    const auto pageOf = [&](const QTextBlock& block) {
        return static_cast<int>(document.documentLayout()->blockBoundingRect(block).bottom() - 1) / pageHeight;
    };
    for (QTextBlock block = document.begin(); block.next().isValid(); block = block.next()) {
        QTextBlockFormat format = block.blockFormat();
        QTextBlock last = format.headingLevel() > 0 ? block.next() : block;
        if (last.text() == QChar(QChar::ObjectReplacementCharacter))
            last = last.next();
        if (pageOf(block) != pageOf(last)) {
            format.setPageBreakPolicy(QTextFormat::PageBreak_AlwaysBefore);
            QTextCursor(block).setBlockFormat(format);
            document.markContentsDirty(0, document.characterCount());
        }
    }
}

} // namespace

void ReportPages::add(const char* tag, const QString& text, const QString& style) {
    if (!text.isEmpty())
        html_ += QString("<%1 style='%2'>").arg(tag, style) + text.toHtmlEscaped() + QString("</%1>").arg(tag);
}

void ReportPages::addHeading(const QString& text, Start start) {
    add("h2", text, start == Start::OnNewPage ? "page-break-before:always" : "");
}

void ReportPages::addTable(const std::vector<QStringList>& rows, const std::vector<QColor>& swatches) {
    if (rows.size() < 2)
        return;
    html_ += "<table width='100%' cellpadding='3' cellspacing='0' style='margin-top:6px; margin-bottom:8px'>";
    for (std::size_t i = 0; i < rows.size(); ++i) {
        html_ += i == 0 ? "<thead><tr bgcolor='#dfe6ee'>" : i % 2 == 0 ? "<tr bgcolor='#f4f6f8'>" : "<tr>";
        if (!swatches.empty())
            html_ += i == 0 ? "<td width='20'></td>" : "<td bgcolor='" + swatches.at(i - 1).name() + "'></td>";
        for (const QString& cell : rows[i])
            add("td", cell.isEmpty() ? " " : cell,
                i == 0 ? "padding-right:8px; font-weight:bold" : "padding-right:8px");
        html_ += i == 0 ? "</tr></thead>" : "</tr>";
    }
    html_ += "</table>";
}

void ReportPages::addFigure(const QImage& image, const QString& caption, int shownWidth) {
    const QString name = QString("Figure %1").arg(++figures_);
    document_.addResource(QTextDocument::ImageResource, QString::number(figures_), image);
    html_ += QString("<p align='center' style='margin-bottom:0'><img src='%1' width='%2' height='%3'></p>")
                 .arg(figures_)
                 .arg(shownWidth)
                 .arg(shownWidth * image.height() / image.width());
    add("p", name + ". " + caption, "color:#555; margin-top:2px");
}

QByteArray ReportPages::pdf(const QString& title) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setPageSize(QPageSize(QPageSize::A4));
    writer.setPageMargins({0, 0, 0, 0});
    writer.setResolution(96);
    writer.setTitle(title);
    writer.setCreator("Caspian");
    QFont font;
    font.setPointSizeF(8.5);
    document_.documentLayout()->setPaintDevice(&writer);
    document_.setDefaultFont(font);
    document_.setDocumentMargin(0);
    document_.setUseDesignMetrics(true);
    document_.setHtml(html_);
    document_.setPageSize({width, pageHeight});
    keepWithNext(document_);

    QPainter painter(&writer);
    painter.setFont(font);
    const QPoint corner((writer.width() - width) / 2, 60);
    for (int page = 0; page < document_.pageCount(); ++page) {
        if (page > 0)
            writer.newPage();
        painter.save();
        painter.translate(corner - QPoint(0, page * pageHeight));
        QAbstractTextDocumentLayout::PaintContext context;
        context.palette.setColor(QPalette::Text, Qt::black);
        context.clip = QRect(0, page * pageHeight, width, pageHeight);
        painter.setClipRect(context.clip);
        document_.documentLayout()->draw(&painter, context);
        painter.restore();
        painter.drawText(QRect(corner + QPoint(0, pageHeight), QSize(width, 44)), Qt::AlignCenter,
                         QString("Page %1 of %2").arg(page + 1).arg(document_.pageCount()));
    }
    painter.end();
    return buffer.data();
}

} // namespace caspian::ui
